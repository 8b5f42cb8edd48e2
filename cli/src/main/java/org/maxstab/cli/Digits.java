package org.maxstab.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.spi.Sense;

/** Numbers for people. A bound or a gap is rounded outward, so that what is printed is still true. */
final class Digits {
    private static final int VALUE_DIGITS = 10;
    private static final int GAP_DIGITS = 2;
    private static final int FEW_DIGITS = 5;
    /** Powers of ten outside this range are written as exponents. */
    private static final int LEAST_PLAIN_POWER = -4;

    private static final int GREATEST_PLAIN_POWER = 9;

    private Digits() {}

    static String value(double value) {
        return rounded(value, VALUE_DIGITS, RoundingMode.HALF_EVEN);
    }

    /** Returns the digits of a value that are known. If they are few, it says how far the value may be off. */
    static String value(Design design) {
        int digits = design.knownDigits();
        String known = digits == 0 ? "0" : rounded(design.value(), digits, RoundingMode.HALF_EVEN);
        if (digits >= FEW_DIGITS) {
            return known;
        }
        double error = design.roundingFloor() + Math.abs(design.value() - Double.parseDouble(known));
        return known + " +/- " + rounded(error, 1, RoundingMode.UP);
    }

    static String value(Complex z) {
        return value(z, VALUE_DIGITS);
    }

    static String value(Complex z, int digits) {
        return rounded(z.re(), digits, RoundingMode.HALF_EVEN)
                + (z.im() == 0
                        ? ""
                        : (z.im() < 0 ? "-" : "+") + rounded(Math.abs(z.im()), digits, RoundingMode.HALF_EVEN) + "i");
    }

    static String rough(double value) {
        return rounded(value, GAP_DIGITS, RoundingMode.HALF_EVEN);
    }

    /** Returns enough digits to get the same double back. */
    static String exact(double value) {
        return text(BigDecimal.valueOf(value));
    }

    static String bound(double bound, Sense sense) {
        return rounded(bound, VALUE_DIGITS, sense == Sense.MAXIMIZE ? RoundingMode.CEILING : RoundingMode.FLOOR);
    }

    static String gap(double value, double bound) {
        if (!Double.isFinite(value) || !Double.isFinite(bound)) {
            return "infinite";
        }
        return text(difference(value, bound).round(new MathContext(GAP_DIGITS, RoundingMode.UP)));
    }

    /** Returns the gap as a fraction of a finite, nonzero value. */
    static String relativeGap(double value, double bound) {
        MathContext outward = new MathContext(GAP_DIGITS, RoundingMode.UP);
        return text(difference(value, bound).divide(new BigDecimal(value).abs(), outward));
    }

    private static BigDecimal difference(double value, double bound) {
        return new BigDecimal(bound).subtract(new BigDecimal(value)).abs();
    }

    private static String rounded(double number, int digits, RoundingMode mode) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "undefined" : (number < 0 ? "-" : "") + "infinity";
        }
        return text(new BigDecimal(number).round(new MathContext(digits, mode)));
    }

    private static String text(BigDecimal number) {
        BigDecimal shortest = number.stripTrailingZeros();
        int power = shortest.precision() - shortest.scale() - 1;
        return power < LEAST_PLAIN_POWER || power > GREATEST_PLAIN_POWER
                ? shortest.scaleByPowerOfTen(-power).toPlainString() + "e" + power
                : shortest.toPlainString();
    }
}
