package org.maxstab.objectives.abscissa;

import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.Evaluation;

/**
 * A locally outermost point of a pseudospectrum.
 *
 * @param extent its real part or its modulus
 * @param rate how fast the least singular value grows outward there
 */
record Tip(double extent, double rate, Triplet at) {
    /** As the singular value stays epsilon, the tip moves back by any change of it, divided by the rate. */
    Evaluation evaluation(double[] x, double[] gradientOfSigma, double epsilon, double floorOfSigma, boolean real) {
        // At a true tip the rate is positive. It is lost only where epsilon itself is lost in rounding.
        double divisor = rate > 0 ? rate : 1;
        return Evaluation.of(x, 0.0 - extent, Vectors.scale(gradientOfSigma.clone(), 1 / divisor))
                .withZ(real && at.z().im() < 0 ? at.z().conjugate() : at.z())
                .withRoundingFloor(floorOfSigma / divisor)
                .withScale(at.z().abs() + epsilon / divisor);
    }
}
