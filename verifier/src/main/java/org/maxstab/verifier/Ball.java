package org.maxstab.verifier;

import org.maxstab.linalg.Rounding;

/**
 * A real number that lies within a radius of a midpoint. Every operation encloses the exact result, whatever rounds or
 * underflows. An overflow leaves a radius that is infinite or NaN, and such a ball bounds nothing.
 */
record Ball(double mid, double radius) {
    static final Ball ZERO = of(0);
    static final Ball ONE = of(1);
    static final Ball HALF = of(0.5);

    /** The most that one rounding changes a result, relative to that result, unless it underflows. */
    static final double ROUNDOFF = Rounding.EPSILON / 2;

    /** Covers eight products that underflow, each of which loses at most half the least double. */
    private static final double UNDERFLOW = 4 * Double.MIN_VALUE;

    static Ball of(double exact) {
        return new Ball(exact, 0);
    }

    /** Returns a number above a radius that was itself computed with at most seven roundings in a row. */
    static double raised(double radius) {
        return radius * (1 + 10 * ROUNDOFF);
    }

    /** Returns whether this is exactly zero. Products keep that, so a coefficient that vanishes is known to. */
    boolean isZero() {
        return mid == 0 && radius == 0;
    }

    double upper() {
        double upper = radius == 0 ? mid : Math.nextUp(mid + radius);
        return Double.isFinite(upper) ? upper : Double.POSITIVE_INFINITY;
    }

    double lower() {
        return -negated().upper();
    }

    Ball negated() {
        return new Ball(-mid, radius);
    }

    Ball abs() {
        return new Ball(Math.abs(mid), radius);
    }

    Ball plus(Ball other) {
        double sum = mid + other.mid;
        return new Ball(sum, raised(radius + other.radius + Math.abs(errorOfSum(mid, other.mid, sum))));
    }

    Ball times(Ball other) {
        double product = mid * other.mid;
        return isZero() || other.isZero()
                ? ZERO
                : new Ball(product, raised(spreadOfProduct(other) + ROUNDOFF * Math.abs(product)));
    }

    /** Returns how far the product may be from that of the midpoints, with room for underflow. */
    double spreadOfProduct(Ball other) {
        return Math.abs(mid) * other.radius + radius * (Math.abs(other.mid) + other.radius) + UNDERFLOW;
    }

    /** Returns a + b - sum exactly, where sum is the rounded one: Knuth's TwoSum. */
    static double errorOfSum(double a, double b, double sum) {
        double part = sum - a;
        return (a - (sum - part)) + (b - part);
    }

    /** Returns an upper bound on the square root of a number that is not negative. */
    double upperRoot() {
        return isZero() ? 0 : Math.nextUp(Math.sqrt(upper()));
    }
}
