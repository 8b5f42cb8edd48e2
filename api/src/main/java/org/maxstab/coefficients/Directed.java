package org.maxstab.coefficients;

/**
 * Arithmetic rounded down. An exact result stays exact, so that 1 - x^2 is seen to be nonnegative on [-1, 1]. To round
 * up, negate an operand and the result. An infinite operand stands for an unknown finite number: zero times it is zero.
 */
final class Directed {
    /** Below this a rounding error can underflow, so that its sign is lost. */
    private static final double TINY = 0x1p-960;

    private Directed() {}

    static double sum(double a, double b) {
        double sum = a + b;
        if (!Double.isFinite(sum)) {
            return sum > 0 ? Double.MAX_VALUE : Double.NEGATIVE_INFINITY;
        }
        double part = sum - a;
        double error = (a - (sum - part)) + (b - part);
        return error >= 0 ? sum : Math.nextDown(sum);
    }

    static double product(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        boolean isLow = Double.isFinite(product) && Math.abs(product) > TINY && Math.fma(a, b, -product) >= 0;
        return isLow ? product : below(product, (a > 0) == (b > 0));
    }

    /** The divisor is positive. */
    static double quotient(double a, double b) {
        if (a == 0) {
            return 0;
        }
        double quotient = a / b;
        boolean isLow = Double.isFinite(quotient) && Math.abs(a) > TINY && Math.fma(quotient, b, -a) <= 0;
        return isLow ? quotient : below(quotient, a > 0);
    }

    private static double below(double rounded, boolean isPositive) {
        double below = Double.isNaN(rounded) ? Double.NEGATIVE_INFINITY : Math.nextDown(rounded);
        return isPositive ? Math.max(0, below) : below;
    }
}
