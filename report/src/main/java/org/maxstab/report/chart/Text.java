package org.maxstab.report.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Turns text and numbers into markup that shows as written. */
public final class Text {
    private Text() {}

    /** Escapes text for an element or a quoted attribute. Control characters are shown as a replacement mark. */
    public static String escaped(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '"' -> safe.append("&quot;");
                case '\'' -> safe.append("&#39;");
                default -> safe.appendCodePoint(isInvisible(c) ? 0xfffd : c);
            }
        });
        return safe.toString();
    }

    /** Returns text of at most this many characters. */
    public static String shortened(String text, int length) {
        boolean fits = text.codePointCount(0, text.length()) <= length;
        return fits ? text : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
    }

    /** Returns a number rounded to nearest, with at most this many significant digits. */
    public static String number(double value, int digits) {
        return number(value, digits, RoundingMode.HALF_EVEN);
    }

    /** Returns a number with at most this many significant digits. */
    public static String number(double value, int digits, RoundingMode rounding) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "∞" : "−∞";
        }
        BigDecimal rounded = BigDecimal.valueOf(value)
                .round(new MathContext(digits, rounding))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        String text = exponent > -4 && exponent < 5
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        return text.replace('-', '−');
    }

    /** Returns a coordinate to a tenth of a pixel. Far outside the picture it is clamped. */
    static String pixel(double value) {
        long tenths = Math.round(10 * Math.max(-1e5, Math.min(1e5, value)));
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString((double) tenths / 10);
    }

    private static boolean isInvisible(int c) {
        int type = Character.getType(c);
        return type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE;
    }
}
