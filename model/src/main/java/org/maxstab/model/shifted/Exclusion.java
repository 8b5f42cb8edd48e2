package org.maxstab.model.shifted;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.sparse.Krylov;

/**
 * Where a pencil has no eigenvalue, as one run of {@link Krylov} on inv(A - sE) E shows. That operator has the
 * eigenvalue 1 / (z - s) for each eigenvalue z of the pencil.
 *
 * @param reach nothing is claimed farther than this from the shift s
 */
public record Exclusion(Complex shift, List<Complex> ritzValues, double logLevel, double reach) {
    /** An eigenvalue of the operator this far below its norm is too near its rounding errors to be ruled out. */
    private static final double RESOLUTION = 1e-9;

    private static final double FADE = 10; // The margin at 1 / e of the reach.

    public static Exclusion of(Complex shift, Krylov krylov) {
        return new Exclusion(shift, krylov.ritzValues(), krylov.logLevel(), 1 / (RESOLUTION * krylov.norm()));
    }

    /** Returns a logarithmic margin that is positive only if the disc holds no eigenvalue. */
    public double margin(Complex centre, double radius) {
        Complex offset = centre.minus(shift);
        double distance = offset.abs();
        if (!(distance + radius < reach)) {
            return Double.NEGATIVE_INFINITY;
        }
        // With w = z - s and the Ritz value t, |1 / w - t| = |1 - t w| / |w|.
        double sum = -logLevel - ritzValues.size() * Math.log(distance + radius);
        for (Complex t : ritzValues) {
            double re = 1 - (t.re() * offset.re() - t.im() * offset.im());
            double im = t.re() * offset.im() + t.im() * offset.re();
            double gap = Math.sqrt(re * re + im * im) - t.abs() * radius;
            if (!(gap > 0)) {
                return Double.NEGATIVE_INFINITY;
            }
            sum += Math.log(gap);
        }
        // The margin fades towards the reach, so that a point with a wide one has room around it.
        return Double.isNaN(sum)
                ? Double.NEGATIVE_INFINITY
                : Math.min(sum, FADE * Math.log(reach / (distance + radius)));
    }
}
