package org.maxstab.model.shifted;

import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/** Limits the imaginary parts at which the least singular value can be low. */
final class Frequencies {
    private Frequencies() {}

    /** Returns a bound on |Im z| over the z on the line Re z = offset where the value is at most the level. */
    static double limit(ShiftedFamily family, double[] x, double offset, double level) {
        Operators operators = family.operators();
        double norm = operators.normBound(x);
        double spread = norm + Math.abs(offset) * family.massNorm();
        if (family.hasDefiniteMass() && !operators.base().isDense()) {
            // The imaginary part of v* (A - zE) v involves only the skew part of A.
            spread = Math.min(
                    spread,
                    norm
                            - operators.base().normBound()
                            + skewNorm(operators.base().matrix()));
        }
        return (spread + level + Rounding.floor(operators.size(), norm)) / family.massFloor();
    }

    private static double skewNorm(Matrix a) {
        double[] sums = new double[a.rows()];
        a.forEachNonzero((i, j, re, im) -> {
            Complex mirror = a.get(j, i);
            double half = Math.hypot(re - mirror.re(), im + mirror.im()) / 2;
            sums[i] += half;
            if (mirror.re() == 0 && mirror.im() == 0) {
                sums[j] += half;
            }
        });
        return Vectors.largest(sums);
    }
}
