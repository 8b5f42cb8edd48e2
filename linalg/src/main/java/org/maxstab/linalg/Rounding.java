package org.maxstab.linalg;

/** The rounding allowance that every proof uses. */
public final class Rounding {
    /** The spacing of doubles at 1, which is twice the unit roundoff. */
    public static final double EPSILON = Math.ulp(1.0);

    /** A product or a square below this may have lost bits to underflow. */
    public static final double TINY = 1e-280;

    private Rounding() {}

    /** Returns whether a sum of squares has met neither underflow nor overflow. */
    public static boolean isInRange(double squares) {
        return squares > TINY && squares < 1 / TINY;
    }

    /**
     * Returns the error allowed for a sum of this many products, relative to the sum of their moduli. Up to 10 terms
     * this exceeds the worst case. Beyond that it grows like the square root, as errors of mixed sign do.
     */
    public static double unit(int terms) {
        return (4 + Math.sqrt(terms)) * EPSILON;
    }

    /** Returns how far rounding may move a singular value of a matrix of this size and norm. */
    public static double floor(int size, double norm) {
        return 4 * unit(size) * norm;
    }
}
