package org.maxstab.model.sparse;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Analysis;
import org.maxstab.linalg.sparse.SparseMatrix;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.Budget;

/** A(x) = S + U K W* at one x, where S is sparse. */
final class SparseSystem implements ShiftedSystem {
    /** About how many solves one sample takes. */
    private static final int SOLVES = 30;

    /** How many times slower than BLAS an operation of a sparse solve is. */
    private static final double SOLVE_PENALTY = 6;

    private final SparseShiftedFamily family;
    private final double[] x;
    private final SparseMatrix sparsePart;
    private final Dense gain;
    private final double feedbackNorm;

    SparseSystem(SparseShiftedFamily family, double[] x, SparseMatrix sparsePart, Dense gain) {
        this.family = family;
        this.x = x;
        this.sparsePart = sparsePart;
        this.gain = gain;
        feedbackNorm = family.terms().normBound(gain);
    }

    /** Returns A0 alone. No x need give it, so only its solves and products may be used. */
    static SparseSystem openLoop(SparseShiftedFamily family) {
        Terms terms = family.terms();
        return new SparseSystem(
                family,
                new double[0],
                family.base(),
                terms.gainOf(new double[terms.pieces().size()]));
    }

    /** Returns (A - zE) v. */
    double[] apply(Complex z, double[] v) {
        double[] product = sparsePart.apply(v, false);
        Terms terms = family.terms();
        Vectors.addScaled(product, -z.re(), -z.im(), family.e().apply(v, false));
        Vectors.addScaled(
                product, 1, terms.left().apply(gain.apply(terms.right().applyAdjoint(v))));
        return product;
    }

    SparseShiftedFamily family() {
        return family;
    }

    double[] x() {
        return x;
    }

    SparseMatrix sparsePart() {
        return sparsePart;
    }

    /** Returns an upper bound on the norm of U K W*. */
    double feedbackNorm() {
        return feedbackNorm;
    }

    ClosedFactors factor(Complex shift) {
        return new ClosedFactors(family.factors(sparsePart, shift), family.terms(), gain, feedbackNorm);
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public int maxThreads() {
        return family.maxThreads();
    }

    @Override
    public double sampleCost() {
        Analysis analysis = family.analysis();
        double entries = analysis.factorEntries() + analysis.pattern().entries();
        return 8 * (analysis.multiplications() + SOLVES * SOLVE_PENALTY * entries);
    }

    @Override
    public Factors factor(List<Complex> shifts) {
        return new Batch(shifts.stream().map(this::factor).toList());
    }

    @Override
    public Stability stability(Boundary boundary, Budget budget) {
        return new SparseStability(this, boundary).decide(budget);
    }

    @Override
    public List<Complex> suspects(Boundary boundary, List<Complex> near) {
        return new EigenvalueSearch(this, boundary).suspects(near);
    }

    @Override
    public void close() {}

    private record Batch(List<ClosedFactors> factors) implements Factors {

        @Override
        public void solve(int[] shifts, List<double[]> vectors, boolean adjoint) {
            for (int k = 0; k < shifts.length; k++) {
                double[] b = vectors.get(k);
                System.arraycopy(factors.get(shifts[k]).solve(b, adjoint), 0, b, 0, b.length);
            }
        }

        @Override
        public void close() {}
    }
}
