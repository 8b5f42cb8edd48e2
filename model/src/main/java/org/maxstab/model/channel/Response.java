package org.maxstab.model.channel;

/**
 * The largest singular value of T(z) = C (zI - A)^-1 B + D at one point of the boundary. The arrays are never changed.
 *
 * @param frequency the boundary's parameter: an imaginary part, which may be infinite, or an angle
 * @param slope the derivative of the gain with respect to the frequency
 * @param reach about how far the nearest pole is
 * @param output the unit vector u with T v = gain u
 * @param input the unit vector v
 * @param costate (zI - A)^-* C* u
 * @param state (zI - A)^-1 B v
 */
public record Response(
        double frequency,
        double gain,
        double slope,
        double reach,
        double[] output,
        double[] input,
        double[] costate,
        double[] state) {
    public boolean isAtInfinity() {
        return Double.isInfinite(frequency);
    }
}
