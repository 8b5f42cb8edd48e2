package org.maxstab.io.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;

/** Reads one number as MATLAB, Fortran, NumPy, Octave or a person writes it. The decimal mark is a point. */
public final class Numbers {
    /** Longer than any double written out in full. */
    private static final int LONGEST = 1200;

    private static final int LONGEST_QUOTED = 40;

    private Numbers() {}

    /** Reads {@code 1.5}, {@code 1.5D-3}, {@code Inf}, {@code 3+4i}, {@code (3+4j)} or {@code (3,4)}; else null. */
    public static @Nullable Complex parse(String entry) {
        if (entry.length() > LONGEST) {
            return null;
        }
        String text = plain(entry);
        if (text.startsWith("(") && text.endsWith(")")) {
            String inside = text.substring(1, text.length() - 1).strip();
            int comma = inside.indexOf(',');
            if (comma < 0) {
                return complex(inside); // Not a real number: to an accountant (3) is -3.
            }
            return pair(
                    real(inside.substring(0, comma).strip()),
                    real(inside.substring(comma + 1).strip()));
        }
        Double real = real(text);
        return real != null ? new Complex(real, 0) : complex(text);
    }

    /** Reads a number, or refuses the text. */
    static Complex require(String entry) {
        Complex number = parse(entry);
        if (number == null) {
            throw new InvalidProblemException(quoted(entry) + " is not a number");
        }
        return number;
    }

    /** Reads a size or an index. */
    static long count(String entry) {
        Complex number = require(entry);
        if (!(number.re() >= 0) || number.re() != Math.rint(number.re()) || number.im() != 0) {
            throw new InvalidProblemException(quoted(entry) + " is not a valid size or index");
        }
        return (long) number.re();
    }

    /** Returns text for a message: quoted, shortened, and with no control characters. */
    public static String quoted(String text) {
        String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    /** Replaces typographic minus signs, full-width digits and no-break spaces. */
    private static String plain(String entry) {
        for (int k = 0; k < entry.length(); k++) {
            if (entry.charAt(k) > '~') {
                StringBuilder text = new StringBuilder();
                for (int at = 0; at < entry.length(); at++) {
                    text.append(plain(entry.charAt(at)));
                }
                return text.toString().strip();
            }
        }
        return entry.strip();
    }

    private static char plain(char c) {
        if (c == '\u2212' || c == '\u2013') {
            return '-';
        }
        boolean fullWidth = c >= '\uff01' && c <= '\uff5e';
        return fullWidth ? (char) (c - '\uff01' + '!') : Character.isSpaceChar(c) ? ' ' : c;
    }

    private static @Nullable Complex complex(String text) {
        int unit = text.endsWith("im")
                ? 2
                : !text.isEmpty() && "ijIJ".indexOf(text.charAt(text.length() - 1)) >= 0 ? 1 : 0;
        if (unit == 0) {
            return null;
        }
        String body = text.substring(0, text.length() - unit).replace("+-", "-");
        body = body.endsWith("*") ? body.substring(0, body.length() - 1) : body;
        int sign = body.length() - 1;
        while (sign > 0 && !(isSign(body.charAt(sign)) && !isExponentMark(body.charAt(sign - 1)))) {
            sign--;
        }
        if (sign <= 0) {
            return pair(0.0, real(body.length() == 1 && isSign(body.charAt(0)) ? body + "1" : body));
        }
        String size = body.substring(sign + 1).strip();
        return pair(real(body.substring(0, sign).strip()), real(body.charAt(sign) + (size.isEmpty() ? "1" : size)));
    }

    private static @Nullable Complex pair(@Nullable Double re, @Nullable Double im) {
        return re == null || im == null ? null : new Complex(re, im);
    }

    private static @Nullable Double real(String text) {
        int start = !text.isEmpty() && isSign(text.charAt(0)) ? 1 : 0;
        int at = afterDigits(text, start);
        int digits = at - start;
        if (at < text.length() && text.charAt(at) == '.') {
            int point = at;
            at = afterDigits(text, point + 1);
            digits += at - point - 1;
        }
        if (digits == 0) {
            return switch (text.substring(start).toLowerCase(Locale.ROOT)) {
                case "inf", "infinity" -> text.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
                case "nan", "na" -> Double.NaN;
                default -> null;
            };
        }
        if (at == text.length()) {
            return Double.valueOf(text);
        }
        int power = at + 1 < text.length() && isSign(text.charAt(at + 1)) ? at + 2 : at + 1;
        if (!isExponentMark(text.charAt(at)) || power == text.length() || afterDigits(text, power) < text.length()) {
            return null;
        }
        return Double.valueOf(text.replace('D', 'e').replace('d', 'e'));
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    private static boolean isSign(char c) {
        return c == '+' || c == '-';
    }

    private static boolean isExponentMark(char c) {
        return c == 'e' || c == 'E' || c == 'd' || c == 'D';
    }
}
