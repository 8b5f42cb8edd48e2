package org.maxstab.model.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Units;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Analysis;
import org.maxstab.linalg.sparse.Pattern;
import org.maxstab.linalg.sparse.SparseLu;
import org.maxstab.linalg.sparse.SparseMatrix;

/**
 * The resolvent of a sparse pencil near z = infinity, for any index that its pattern shows. With w = 1 / z and the {@link
 * Offsets} c and d, as in Pryce's structural analysis,
 *
 * <pre>inv(zE - A) = diag(w^d) inv(P0 + w P1 + ...) diag(w^-c)</pre>
 *
 * where the P only sort the entries. If P0 is nonsingular, its factors give the whole Laurent series, and a bound on the
 * finite poles. Vectors are in the family's own coordinates.
 */
public final class Infinity {
    /**
     * The squared components of this many random unit vectors along a given one add up to less than c / n with probability
     * below c^6 / 720. For the next constant, that is below 1e-12.
     */
    private static final int PROBES = 6;

    private static final double LEAST_COMPONENT = 0.029;

    /** Of the largest entry of a solution, in the units of P0: what is smaller may be rounding. */
    private static final double NOISE = 1e-11;

    /** Of its parts: an entry, or a singular value of P0, that is smaller may be a cancellation that rounding hides. */
    private static final double HIDDEN = 1e-13;

    private final int size;
    private final Mass mass;
    private final Offsets offsets;
    private final Units units;
    private final SparseLu leading;

    /** P1, P2 and so on, in the units of P0. */
    private final List<Matrix> later;

    private final int deepest;

    /** How many terms of inv(P) hold all that later ones, and later terms of the resolvent, depend on. */
    private final int memory;

    private final double radius;

    /** The factors of a matrix in the units that equilibrate it. */
    record Factored(Units units, SparseLu lu) {}

    private Infinity(int size, Mass mass, Offsets offsets, Factored first, List<Matrix> rest, RandomGenerator random) {
        this.size = size;
        this.mass = mass;
        this.offsets = offsets;
        units = first.units();
        leading = first.lu();
        later = rest.stream().map(units::apply).toList();
        deepest = Arrays.stream(offsets.equations).max().orElse(0);
        memory = Math.max(later.size(), 1 + Arrays.stream(offsets.states).max().orElse(0));
        int length = 2 * offsets.states.length;
        radius = 1
                + normBounds(memory * length / 2, random, stacked -> {
                    List<double[]> terms = new ArrayList<>();
                    for (int k = 0; k < memory; k++) {
                        terms.add(Arrays.copyOfRange(stacked, k * length, (k + 1) * length));
                    }
                    return new double[] {Vectors.norm(next(terms, new double[length], false))};
                })[0];
    }

    /** Analyses A(x) - zE. It returns nothing if P0 is singular: the pencil is, or a cancellation hides its index. */
    public static Optional<Infinity> of(Family family, Mass mass, double[] x, long seed) {
        Matrix a = bordered(family, mass, x);
        Matrix e = Entrywise.padded(mass.revealed(), a.rows(), a.rows());
        return Offsets.of(a, e).flatMap(offsets -> {
            List<Matrix> sorted = sorted(a, e, offsets);
            return factor(sorted.get(0), HIDDEN)
                    .map(first -> new Infinity(
                            family.size(),
                            mass,
                            offsets,
                            first,
                            sorted.subList(1, sorted.size()),
                            new SplittableRandom(seed)));
        });
    }

    /** Returns bounds on the norms of some linear maps, from the lengths of their images. Each is wrong with probability below 1e-12. */
    public static double[] normBounds(int columns, RandomGenerator random, UnaryOperator<double[]> lengthsOfImages) {
        List<double[]> lengths = Stream.generate(() -> lengthsOfImages.apply(Vectors.random(columns, random)))
                .limit(PROBES)
                .toList();
        return IntStream.range(0, lengths.get(0).length)
                .mapToDouble(k -> Math.sqrt(columns / LEAST_COMPONENT)
                        * Vectors.norm(
                                lengths.stream().mapToDouble(own -> own[k]).toArray()))
                .toArray();
    }

    /** Returns whether a family is singular to within rounding at x and a z with no special meaning. */
    public static boolean isSingularPencil(Family family, Mass mass, double[] x) {
        Matrix a = bordered(family, mass, x);
        Matrix e = Entrywise.padded(mass.revealed(), a.rows(), a.rows());
        Matrix.SparseBuilder shifted = Matrix.sparse(a.rows(), a.rows());
        a.forEachNonzero(shifted::add);
        e.forEachNonzero(
                (i, j, re, im) -> shifted.add(i, j, re * Math.sin(1) - im * Math.E, re * Math.E + im * Math.sin(1)));
        return factor(shifted.build(), Rounding.unit(a.rows())).isEmpty();
    }

    /** Returns a bound on the moduli of the finite poles. */
    public double radius() {
        return radius;
    }

    /** Returns the index: 1 more than the highest power of z in the resolvent. */
    public int index() {
        List<double[]> growing = growing(Vectors.random(size, new SplittableRandom(0)));
        return 1
                + IntStream.range(0, growing.size())
                        .filter(k -> Vectors.largest(growing.get(k)) > 0)
                        .map(k -> k + 1)
                        .max()
                        .orElse(0);
    }

    /** Returns the coefficients of z, z^2 and so on in inv(zE - A) b, with 0 for the entries that may be rounding. */
    public List<double[]> growing(double[] b) {
        List<double[]> terms = series(b, -1, false);
        for (double[] term : terms) {
            double noise = NOISE * Vectors.largest(term);
            Arrays.setAll(term, k -> Math.abs(term[k]) > noise ? term[k] : 0);
        }
        return IntStream.rangeClosed(1, deepest)
                .mapToObj(power -> coefficient(terms, -power, false))
                .toList();
    }

    /** Returns the constant term of inv(zE - A) b, or of the adjoint's. */
    public double[] constant(double[] b, boolean adjoint) {
        return coefficient(series(b, 0, adjoint), 0, adjoint);
    }

    /**
     * Returns the first coefficients of 1 / z, 1 / z^2 and so on in inv(zE - A) b, and a number s. The coefficient that comes
     * k places after the last has a length of at most s radius^k.
     */
    public Decay decaying(double[] b, int count) {
        List<double[]> terms = series(b, count, false);
        double stacked = Vectors.norm(terms.subList(Math.max(0, terms.size() - memory), terms.size()).stream()
                .mapToDouble(Vectors::norm)
                .toArray());
        Matrix right = mass.right();
        double lift =
                Math.scalb(1.0, Arrays.stream(units.columns(), 0, size).max().orElse(0))
                        * (right == null ? 1 : Entrywise.normBound(right));
        return new Decay(
                IntStream.rangeClosed(1, count)
                        .mapToObj(power -> coefficient(terms, power, false))
                        .toList(),
                lift * stacked);
    }

    /** See {@link #decaying}. */
    public record Decay(List<double[]> coefficients, double rest) {}

    /** Returns the factors, unless the least singular value may be this fraction of the norm, in the units that equilibrate it. */
    static Optional<Factored> factor(Matrix matrix, double fraction) {
        Units units = Units.equilibrating(matrix);
        Matrix scaled = units.apply(matrix);
        Pattern pattern = Pattern.of(matrix.rows(), List.of(scaled));
        SparseLu lu = new SparseLu(Analysis.of(pattern), SparseMatrix.of(pattern, scaled));

        try {
            return Optional.of(new Factored(units, lu))
                    .filter(unused -> lu.singularValueFloor(new SplittableRandom(0)) > fraction * lu.norm());
        } catch (NumericalException singular) {
            return Optional.empty();
        }
    }

    /** Returns the terms of inv(P) diag(w^-c) b up to a power of w, the lowest first. The adjoint has -d in place of c. */
    private List<double[]> series(double[] b, int last, boolean adjoint) {
        Matrix turn = adjoint ? mass.right() : mass.left();
        double[] side = Units.scaled(
                Arrays.copyOf(turn == null ? b : Entrywise.apply(turn, b, adjoint), 2 * offsets.states.length),
                adjoint ? units.columns() : units.rows(),
                1);
        List<double[]> terms = new ArrayList<>();
        for (int power = -deepest; power <= (adjoint ? last + deepest : last); power++) {
            double[] part = new double[side.length];
            for (int k = 0; k < side.length; k++) {
                part[k] = power == (adjoint ? offsets.states[k / 2] : -offsets.equations[k / 2]) ? side[k] : 0;
            }
            terms.add(next(terms, part, adjoint));
        }
        return terms;
    }

    private double[] next(List<double[]> terms, double[] side, boolean adjoint) {
        for (int back = 1; back <= Math.min(later.size(), terms.size()); back++) {
            Vectors.addScaled(side, -1, Entrywise.apply(later.get(back - 1), terms.get(terms.size() - back), adjoint));
        }
        return Vectors.largest(side) == 0 ? side : leading.solve(side, adjoint);
    }

    private double[] coefficient(List<double[]> terms, int power, boolean adjoint) {
        double[] entries = new double[2 * size];
        for (int k = 0; k < entries.length; k++) {
            int place = deepest + power + (adjoint ? offsets.equations[k / 2] : -offsets.states[k / 2]);
            entries[k] = place < 0 ? 0 : terms.get(place)[k];
        }
        double[] scaled = Units.scaled(entries, adjoint ? units.rows() : units.columns(), 1);
        Matrix turn = adjoint ? mass.left() : mass.right();
        return turn == null ? scaled : Entrywise.apply(turn, scaled, adjoint);
    }

    /** Returns P0, P1 and so on. */
    private static List<Matrix> sorted(Matrix a, Matrix e, Offsets offsets) {
        List<Matrix.SparseBuilder> parts = Stream.generate(() -> Matrix.sparse(a.rows(), a.rows()))
                .limit(1L + Arrays.stream(offsets.states).max().orElse(0))
                .toList();
        a.forEachNonzero((i, j, re, im) ->
                parts.get(offsets.states[j] - offsets.equations[i]).add(i, j, -re, -im));
        e.forEachNonzero((i, j, re, im) ->
                parts.get(offsets.states[j] - offsets.equations[i] - 1).add(i, j, re, im));
        return parts.stream().map(Matrix.SparseBuilder::build).toList();
    }

    /** Returns A(x) in the coordinates that reveal E, with an algebraic state for each inner column of a product. */
    private static Matrix bordered(Family family, Mass mass, double[] x) {
        Matrix a = Entrywise.bordered(family, term -> term.coefficient().value(x));
        Matrix left = mass.left();
        Matrix right = mass.right();
        if (left == null || right == null) {
            return a;
        }
        Matrix border = Matrix.identity(a.rows() - family.size());
        return Entrywise.withoutRounding(
                List.of(Entrywise.blockDiagonal(left, border), a, Entrywise.blockDiagonal(right, border)), HIDDEN);
    }
}
