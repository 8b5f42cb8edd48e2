package org.maxstab.objectives.abscissa;

import org.maxstab.linalg.Triplet;

/**
 * A locally outermost point of a pseudospectrum.
 *
 * @param extent its real part or its modulus
 * @param rate how fast the least singular value grows outward there
 */
record Tip(double extent, double rate, Triplet at) {
    /** Returns how far the tip moves for a change of the singular value. The rate is lost only where rounding hides epsilon. */
    double moveFor(double change) {
        return rate > 0 ? change / rate : change;
    }
}
