package org.maxstab.linalg.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/** Iterative refinement, which turns an approximate solver into one whose every answer has been checked. */
public final class Refinement {
    private static final int MAX_STEPS = 8;

    private Refinement() {}

    /** Returns the accepted residual, relative to |A| |x|: a sixteenth of the rounding floor of a singular value. */
    static double backwardError(int size) {
        return Math.max(Rounding.unit(1), Rounding.unit(size) / 4);
    }

    /** Returns the refined solution, or one that is not finite if the matrix is singular to working precision. */
    public static double[] solveOrFail(
            double[] b, double norm, UnaryOperator<double[]> inverse, UnaryOperator<double[]> matrix) {
        return solve(b, norm, inverse, matrix).orElseGet(() -> {
            double[] x = inverse.apply(b);
            if (norm > 0 && Double.isFinite(norm * Vectors.norm(x)) && !isSingular(x, b, norm, inverse, matrix)) {
                throw new NumericalException("a sparse solve lost its accuracy: scale the data");
            }
            Arrays.fill(x, Double.POSITIVE_INFINITY);
            return x;
        });
    }

    /** Refinement cannot converge on a singular matrix. Its correction is then a null vector, within the rounding floor. */
    private static boolean isSingular(
            double[] x, double[] b, double norm, UnaryOperator<double[]> inverse, UnaryOperator<double[]> matrix) {
        double[] residual = matrix.apply(x);
        Vectors.addScaled(residual, -1, b);
        double[] correction = inverse.apply(residual);
        return !(Vectors.norm(matrix.apply(correction))
                > Rounding.floor(b.length / 2, norm) * Vectors.norm(correction));
    }

    /** Returns an x that solves a system within rounding of A x = b, or nothing if the residual stays too large. */
    public static Optional<double[]> solve(
            double[] b, double norm, UnaryOperator<double[]> inverse, UnaryOperator<double[]> matrix) {
        double[] x = inverse.apply(b);
        double tolerance = backwardError(b.length / 2) * norm;
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] residual = matrix.apply(x);
            Vectors.addScaled(residual, -1, b);
            double error = Vectors.norm(residual);
            if (Double.isFinite(error) && error <= tolerance * Vectors.norm(x)) {
                return Optional.of(x);
            }
            if (!(error < previous)) {
                break;
            }
            previous = error;
            Vectors.addScaled(x, -1, inverse.apply(residual));
        }
        return Optional.empty();
    }
}
