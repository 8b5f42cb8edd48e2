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
import org.maxstab.model.shifted.Terms;
import org.maxstab.spi.Budget;

/** A(x) = S + U K W* at one x, where S is sparse and the norm of U K W* is at most the feedback norm. */
record SparseSystem(SparseShiftedFamily family, double[] x, SparseMatrix sparsePart, Dense gain, double feedbackNorm)
        implements ShiftedSystem {
    private static final int SOLVES = 30; // About how many solves one sample takes.

    /** How many times slower than BLAS an operation of a sparse solve is. */
    private static final double SOLVE_PENALTY = 6;

    SparseSystem(SparseShiftedFamily family, double[] x, SparseMatrix sparsePart, Dense gain) {
        this(family, x, sparsePart, gain, family.terms.normBound(gain));
    }

    /** Returns (A - zE) v. */
    double[] apply(Complex z, double[] v) {
        double[] product = sparsePart.apply(v, false);
        Terms terms = family.terms;
        Vectors.addScaled(product, -z.re(), -z.im(), family.e.apply(v, false));
        Vectors.addScaled(product, 1, terms.left.apply(gain.apply(terms.right.applyAdjoint(v))));
        return product;
    }

    ClosedFactors factor(Complex shift) {
        return new ClosedFactors(family.factors(sparsePart, shift), family.terms, gain, feedbackNorm);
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
        Analysis analysis = family.analysis;
        double entries = analysis.factorEntries() + analysis.pattern().entries();
        return 8 * (analysis.multiplications() + SOLVES * SOLVE_PENALTY * entries);
    }

    @Override
    public Factors factor(List<Complex> shifts) {
        List<ClosedFactors> factors = shifts.stream().map(this::factor).toList();
        return (indices, vectors, adjoint) -> {
            for (int k = 0; k < indices.length; k++) {
                double[] b = vectors.get(k);
                System.arraycopy(factors.get(indices[k]).solve(b, adjoint), 0, b, 0, b.length);
            }
        };
    }

    @Override
    public Stability stability(Boundary boundary, Budget budget) {
        return new SparseStability(this, boundary).decide(budget);
    }

    @Override
    public int parityAbove(double s) {
        if (feedbackNorm > 0) {
            return 0;
        }
        int factors = family.factors(sparsePart, new Complex(s, 0)).lu().determinantSign() * family.massSign();
        return sparsePart.size() % 2 == 0 ? factors : -factors;
    }

    @Override
    public List<Complex> suspects(Boundary boundary, List<Complex> near) {
        return new EigenvalueSearch(this, boundary).suspects(near);
    }
}
