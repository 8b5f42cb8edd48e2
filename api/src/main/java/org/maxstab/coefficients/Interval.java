package org.maxstab.coefficients;

/**
 * A closed range of real numbers. Each operation rounds outward, and encloses the function's values on the part of the
 * range where it is defined.
 */
record Interval(double low, double high) {
    static final Interval ZERO = of(0);
    static final Interval ONE = of(1);
    static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** {@link Math} promises 2.5 ulps for tanh, and 1 ulp for the other functions used here. */
    private static final int LIBRARY_ULPS = 6;

    static Interval of(double point) {
        return new Interval(point, point);
    }

    double magnitude() {
        return Math.max(Math.abs(low), Math.abs(high));
    }

    boolean isZero() {
        return low == 0 && high == 0;
    }

    boolean containsZero() {
        return low <= 0 && high >= 0;
    }

    Interval negated() {
        return new Interval(-high, -low);
    }

    Interval plus(Interval other) {
        return new Interval(Directed.sum(low, other.low), -Directed.sum(-high, -other.high));
    }

    Interval minus(Interval other) {
        return plus(other.negated());
    }

    Interval times(Interval other) {
        if (isZero() || other.isZero()) {
            return ZERO;
        }
        return new Interval(leastProduct(other), -negated().leastProduct(other));
    }

    Interval times(double factor) {
        return times(of(factor));
    }

    Interval dividedBy(Interval divisor) {
        if (divisor.containsZero()) {
            return isZero() ? ZERO : ALL;
        }
        if (divisor.high < 0) {
            return negated().dividedBy(divisor.negated());
        }
        return new Interval(
                Directed.quotient(low, low < 0 ? divisor.low : divisor.high),
                -Directed.quotient(-high, high > 0 ? divisor.low : divisor.high));
    }

    Interval squared() {
        return power(2);
    }

    /** Raises to an integer power. */
    Interval power(int exponent) {
        if (exponent < 0) {
            return ONE.dividedBy(power(-exponent));
        }
        if (exponent % 2 == 1) {
            return new Interval(pointPower(low, exponent).low, pointPower(high, exponent).high);
        }
        double least = containsZero() ? 0 : Math.min(Math.abs(low), Math.abs(high));
        return new Interval(pointPower(least, exponent).low, pointPower(magnitude(), exponent).high);
    }

    /** Raises the nonnegative part to a power in a range that does not change sign. */
    Interval power(Interval exponent) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (double base : new double[] {Math.max(0, low), Math.max(0, high)}) {
            for (double power : new double[] {exponent.low, exponent.high}) {
                double value = Math.pow(base, power);
                boolean isExact = base == 0 || base == 1;
                least = Math.min(least, isExact ? value : below(value));
                most = Math.max(most, isExact ? value : above(value));
            }
        }
        return new Interval(Math.max(0, Math.min(least, Double.MAX_VALUE)), most);
    }

    Interval sqrt() {
        double least = Math.sqrt(Math.max(0, low));
        double most = Math.sqrt(Math.max(0, high));
        return new Interval(
                least == 0 || -Directed.product(-least, least) <= low ? least : Math.nextDown(least),
                Directed.product(most, most) >= high ? most : Math.nextUp(most));
    }

    Interval exp() {
        return new Interval(low == 0 ? 1 : Math.max(0, below(Math.exp(low))), high == 0 ? 1 : above(Math.exp(high)));
    }

    Interval log() {
        if (high <= 0) {
            return ALL;
        }
        return new Interval(low == 1 ? 0 : below(Math.log(Math.max(0, low))), high == 1 ? 0 : above(Math.log(high)));
    }

    Interval tanh() {
        return new Interval(
                low == 0 ? 0 : Math.max(-1, below(Math.tanh(low))),
                high == 0 ? 0 : Math.min(1, above(Math.tanh(high))));
    }

    Interval sin() {
        return wave(Math.sin(low), Math.sin(high), 0.25);
    }

    Interval cos() {
        return wave(Math.cos(low), Math.cos(high), 0);
    }

    /** Encloses a sinusoid from its values at the ends, given the fraction of a turn at which it peaks. */
    private Interval wave(double atLow, double atHigh, double peak) {
        double least = Math.min(atLow, atHigh);
        double most = Math.max(atLow, atHigh);
        return new Interval(
                mayContainTurn(peak + 0.5) ? -1 : least == 0 ? 0 : Math.max(-1, below(least)),
                mayContainTurn(peak) ? 1 : most == 0 ? 0 : Math.min(1, above(most)));
    }

    private boolean mayContainTurn(double fraction) {
        double slack = LIBRARY_ULPS * Math.ulp(1 + magnitude());
        return Double.isInfinite(slack)
                || Math.ceil(low / (2 * Math.PI) - fraction - slack)
                        <= Math.floor(high / (2 * Math.PI) - fraction + slack);
    }

    private double leastProduct(Interval other) {
        if (low >= 0) {
            return Directed.product(other.low >= 0 ? low : high, other.low);
        }
        if (high <= 0) {
            return Directed.product(other.high >= 0 ? low : high, other.high);
        }
        return Math.min(Directed.product(low, other.high), Directed.product(high, other.low));
    }

    private static Interval pointPower(double base, int exponent) {
        Interval power = ONE;
        Interval square = of(base);
        for (int rest = exponent; rest > 0; rest /= 2) {
            power = rest % 2 == 1 ? power.times(square) : power;
            square = rest > 1 ? square.times(square) : square;
        }
        return power;
    }

    private static double below(double value) {
        double finite = Math.min(value, Double.MAX_VALUE);
        return finite - LIBRARY_ULPS * Math.ulp(finite);
    }

    private static double above(double value) {
        return -below(-value);
    }
}
