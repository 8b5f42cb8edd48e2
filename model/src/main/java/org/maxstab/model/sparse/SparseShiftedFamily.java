package org.maxstab.model.sparse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Memory;
import org.maxstab.linalg.sparse.Analysis;
import org.maxstab.linalg.sparse.Pattern;
import org.maxstab.linalg.sparse.SparseLu;
import org.maxstab.linalg.sparse.SparseMatrix;
import org.maxstab.model.descriptor.Infinity;
import org.maxstab.model.descriptor.Mass;
import org.maxstab.model.descriptor.Support;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Terms;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.threads.Once;

/**
 * Sparse shifted solves. The pattern of A0, E and the sparse terms is analysed once. Terms of low rank stay out of the
 * factors, so if there are no others, the factors at a shift serve every x, and the latest are kept.
 */
public final class SparseShiftedFamily implements ShiftedFamily {
    private static final double COMPLEX_BYTES = 2 * Double.BYTES; // The bytes of one entry.

    /** Few shifts recur, so more factors than this would only burden the collector. */
    private static final int MAX_CACHED = 6;

    /** The shares of the heap for the kept factors, and for those in use. */
    private static final double CACHE_SHARE = 0.2;

    private static final double WORK_SHARE = 0.4;

    /** About how many vectors one thread holds in a Krylov process. */
    private static final int KRYLOV_VECTORS = 60;

    /** What the pattern, its analysis and the matrices on it need, for each nonzero entry and for each state. */
    private static final int BYTES_PER_ENTRY = 100;

    private static final int BYTES_PER_STATE = 300;

    /** The doubles that the dense Hamiltonian test needs per entry of A. */
    private static final int HAMILTONIAN_DOUBLES = 20;

    private final Operators operators;
    final Terms terms;
    final Analysis analysis;
    final SparseMatrix base;
    final SparseMatrix e;
    final Support massColumns;
    private final @Nullable Mass singular;
    private final long seed;
    private final double bytesPerThread;
    private final int cacheSize;
    private final Map<Complex, OpenFactors> cache = new LinkedHashMap<>(16, 0.75f, true);
    private final Once<SparseMass> mass = new Once<>();
    private final Once<Integer> massSign = new Once<>();

    /** Analyses the pattern, and factors nothing. It takes what is known of a singular E, and the seed of all random starts. */
    public SparseShiftedFamily(Operators operators, @Nullable Mass singular, long seed) {
        this.singular = singular;
        massColumns = Support.ofMass(operators.family(), false);
        this.operators = operators;
        Family family = operators.family();
        int n = family.size();
        Memory.requireHeap(subject(n), BYTES_PER_ENTRY * entries(family) + (double) BYTES_PER_STATE * n);
        this.seed = seed;
        terms = new Terms(family);
        List<Matrix> matrices = new ArrayList<>(List.of(family.base()));
        family.e().ifPresent(matrices::add);
        terms.sparse.forEach(term -> matrices.add(term.matrix()));
        Pattern pattern = Pattern.of(n, matrices);
        analysis = Analysis.of(pattern);
        base = SparseMatrix.of(pattern, family.base());
        e = family.e().map(matrix -> SparseMatrix.of(pattern, matrix)).orElseGet(() -> SparseMatrix.identity(pattern));
        double kept = analysis.factorBytes() + COMPLEX_BYTES * n * (terms.left.columns() + terms.right.columns());
        bytesPerThread = kept + analysis.workBytes() + COMPLEX_BYTES * n * KRYLOV_VECTORS;
        cacheSize = terms.sparse.isEmpty() ? (int) Math.min(MAX_CACHED, CACHE_SHARE * Memory.heap() / kept) : 0;
    }

    /** Returns at least the number of nonzero entries that would be factored, before any fill. */
    public static double entries(Family family) {
        return (double) family.base().nonzeros()
                + family.e().map(Matrix::nonzeros).orElse(0)
                + Terms.sparseEntries(family);
    }

    /** Returns the number of entries in the factors at one shift. */
    public double factorEntries() {
        return analysis.factorEntries();
    }

    /** Returns the least heap with which one thread can work. */
    public double bytesNeeded() {
        return bytesPerThread / (1 - CACHE_SHARE - WORK_SHARE / 2)
                + (double) BYTES_PER_ENTRY * base.pattern().entries();
    }

    /** Refuses the family if its factors cannot fit in memory. */
    public void requireMemory() {
        Memory.requireHeap(subject(operators.size()), bytesNeeded());
    }

    @Override
    public Operators operators() {
        return operators;
    }

    @Override
    public double massFloor() {
        return mass().floor();
    }

    @Override
    public Optional<Mass> singularMass() {
        return Optional.ofNullable(singular);
    }

    @Override
    public boolean hasDefiniteMass() {
        return mass().isDefinite();
    }

    @Override
    public boolean fitsDense() {
        double n = operators.size();
        return singular == null
                && n <= SizePolicy.MAX_HAMILTONIAN
                && Double.BYTES * HAMILTONIAN_DOUBLES * n * n < Memory.machine() / 2;
    }

    @Override
    public ShiftedSystem at(double[] x, Purpose purpose) {
        mass();
        SparseMatrix sum = base;
        for (Terms.Scaled term : terms.sparse) {
            sum = sum.plus(term.coefficient().value(x), term.matrix());
        }
        return new SparseSystem(this, x.clone(), sum, terms.gain(x));
    }

    @Override
    public void close() {
        synchronized (cache) {
            cache.clear();
        }
        operators.close();
    }

    /** Returns a generator that depends on the seed and the point alone. */
    RandomGenerator random(Complex z) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + z.hashCode());
    }

    /** Returns a bound on the moduli of the finite eigenvalues at x; infinite if there is none. */
    double radius(double[] x) {
        return singular == null
                ? (operators.normBound(x) + operators.roundingFloor(x, Complex.ZERO)) / massFloor()
                : Infinity.of(operators.family(), singular, x, seed)
                        .map(Infinity::radius)
                        .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the sign of the determinant of a real E. */
    int massSign() {
        return operators.mass() == null ? 1 : massSign.get(() -> new SparseLu(analysis, e).determinantSign());
    }

    int maxThreads() {
        return (int) Math.max(1, Math.min(Short.MAX_VALUE, WORK_SHARE * Memory.heap() / bytesPerThread));
    }

    /** Returns the factors at z of the sparse part of some A(x). */
    OpenFactors factors(SparseMatrix sparsePart, Complex z) {
        Complex key = z.plus(Complex.ZERO);
        synchronized (cache) {
            OpenFactors factors = cache.get(key);
            if (factors == null) {
                factors = new OpenFactors(analysis, sparsePart.plus(z.times(-1), e), terms);
                cache.put(key, factors);
                if (cache.size() > cacheSize) {
                    cache.remove(cache.keySet().iterator().next());
                }
            }
            return factors;
        }
    }

    private SparseMass mass() {
        return mass.get(() -> operators.mass() == null
                ? SparseMass.IDENTITY
                : singular != null ? SparseMass.SINGULAR : SparseMass.of(analysis, e, random(Complex.ONE)));
    }

    private static String subject(int states) {
        return "the sparse factors of " + states + " states";
    }
}
