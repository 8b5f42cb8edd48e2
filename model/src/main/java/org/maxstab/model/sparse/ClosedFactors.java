package org.maxstab.model.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Matrix;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.sparse.Analysis;
import org.maxstab.linalg.sparse.Pattern;
import org.maxstab.linalg.sparse.Refinement;
import org.maxstab.linalg.sparse.SparseLu;
import org.maxstab.linalg.sparse.SparseMatrix;
import org.maxstab.model.shifted.Terms;

/**
 * Checked solves with M + U K W* from the factors of the sparse M, for one thread.
 *
 * <p>Woodbury's formula comes first. It fails where M is nearly singular, however well the sum is conditioned. Then the
 * bordered matrix [M U; K W* -I] is factored, which is still sparse, and whose pivoting mixes the border in.
 */
final class ClosedFactors {
    private final OpenFactors open;
    private final Terms terms;
    private final Dense gain;
    private final Dense adjointGain;
    private final boolean closed;
    private final double norm;
    /** inv(I + K G) K for the transfer function G, or null if the formula has failed. */
    private @Nullable Dense coupling;

    private @Nullable SparseLu bordered;

    ClosedFactors(OpenFactors open, Terms terms, Dense gain, double feedbackNorm) {
        this.open = open;
        this.terms = terms;
        this.gain = gain;
        adjointGain = gain.adjoint();
        closed = feedbackNorm > 0;
        norm = open.lu().norm() + feedbackNorm;
        coupling = closed ? coupling(gain, open.transfer()) : null;
    }

    /** Returns the solution, or that of the adjoint system. It is huge or not finite if the matrix is singular. */
    double[] solve(double[] b, boolean adjoint) {
        if (!closed) {
            return open.lu().solve(b, adjoint);
        }
        if (coupling != null) {
            Dense small = adjoint ? coupling.adjoint() : coupling;
            Optional<double[]> solution =
                    Refinement.solve(b, norm, r -> byWoodbury(small, r, adjoint), x -> apply(x, adjoint));
            if (solution.isPresent()) {
                return solution.get();
            }
            coupling = null;
        }
        return Refinement.solveOrFail(b, norm, r -> byBorder(r, adjoint), x -> apply(x, adjoint));
    }

    private static @Nullable Dense coupling(Dense gain, Dense transfer) {
        Dense loop = gain.times(transfer).addToDiagonal(1, 0);
        if (!Double.isFinite(Vectors.norm(loop.data()))) {
            return null;
        }
        Lu lu = new Lu(loop);
        return lu.isSingular() ? null : lu.solve(gain);
    }

    private double[] apply(double[] x, boolean adjoint) {
        double[] product = open.matrix.apply(x, adjoint);
        double[] inputs = (adjoint ? adjointGain : gain).apply(outputs(x, adjoint));
        Vectors.addScaled(product, 1, (adjoint ? terms.right : terms.left).apply(inputs));
        return product;
    }

    private double[] outputs(double[] x, boolean adjoint) {
        return (adjoint ? terms.left : terms.right).applyAdjoint(x);
    }

    private double[] byWoodbury(Dense small, double[] b, boolean adjoint) {
        double[] x = open.lu().substitute(b, adjoint);
        Dense solved = adjoint ? open.solvedRight() : open.solvedLeft();
        Vectors.addScaled(x, -1, solved.apply(small.apply(outputs(x, adjoint))));
        return x;
    }

    private double[] byBorder(double[] b, boolean adjoint) {
        if (bordered == null) {
            Matrix matrix = borderedMatrix();
            Pattern pattern = Pattern.of(matrix.rows(), List.of(matrix));
            bordered = new SparseLu(Analysis.of(pattern), SparseMatrix.of(pattern, matrix));
        }
        return Arrays.copyOf(bordered.substitute(Arrays.copyOf(b, b.length + 2 * gain.rows()), adjoint), b.length);
    }

    /** The border is scaled to the size of the whole, so that errors in it are errors of that size in the sum. */
    private Matrix borderedMatrix() {
        int n = open.matrix.size();
        Matrix.SparseBuilder matrix = Matrix.sparse(n + gain.rows(), n + gain.rows());
        open.matrix.forEach(matrix::add);
        for (int k = 0; k < gain.rows(); k++) {
            double[] column = terms.left.column(k);
            double length = Vectors.norm(column);
            double[] row = terms.right.apply(adjointGain.column(k));
            for (int i = 0; i < n; i++) {
                matrix.add(i, n + k, column[2 * i] / length * norm, column[2 * i + 1] / length * norm);
                matrix.add(n + k, i, row[2 * i] * length, -row[2 * i + 1] * length);
            }
            matrix.add(n + k, n + k, -norm, 0);
        }
        return matrix.build();
    }
}
