package org.maxstab.io.problem;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.maxstab.Coefficient;
import org.maxstab.InvalidProblemException;
import org.maxstab.Structure.Entry;

/**
 * Text that a user gave, with the place to blame if it is wrong.
 *
 * @param text the text
 * @param place a flag, or a file with a line and a key
 * @param file the problem file that holds it; null for a flag
 */
public record Value(String text, String place, @Nullable Path file) {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final int MAX_QUOTED_LENGTH = 60;
    private static final int MAX_PATH_LENGTH = 4096;

    /** A closed range of one parameter. */
    record Range(double lower, double upper) {}

    /** Returns the value of a flag. */
    public static Value ofFlag(Setting setting, String text) {
        return new Value(text, setting.flag(), null);
    }

    /** Returns whether it came from the command line. */
    public boolean isFlag() {
        return file == null;
    }

    /** Returns an exception that names this place. */
    public InvalidProblemException refusal(String cause) {
        return new InvalidProblemException(place + ": " + cause);
    }

    /** Runs a step that uses this value, and adds the place to its refusal. */
    public <T> T blaming(Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidProblemException e) {
            String cause = String.valueOf(e.getMessage());
            throw cause.startsWith(place) ? e : new InvalidProblemException(place + ": " + cause, e);
        }
    }

    /** Reads a file name, which in a problem file is relative to that file. */
    public Path path() {
        if (text.isBlank()) {
            throw refusal("the file name is empty");
        }
        if (text.length() > MAX_PATH_LENGTH) {
            throw refusal(quoted() + " is too long for a file name");
        }
        try {
            return file == null ? Path.of(text) : file.resolveSibling(text);
        } catch (InvalidPathException e) {
            throw refusal(quoted() + " cannot be a file name: " + e.getReason());
        }
    }

    /** Reads finite numbers between commas or spaces, perhaps in brackets. */
    public double[] numbers() {
        String list = unbracketed();
        return list.isEmpty()
                ? new double[0]
                : part(list).split(list.contains(",") ? "," : "\\s+").stream()
                        .mapToDouble(Value::number)
                        .toArray();
    }

    /** Reads a decimal number, or a formula in pi, as angles are written. */
    double number() {
        double number = text.contains("pi")
                ? blaming(() -> Coefficient.parse(text, List.of())).value(new double[0])
                : decimal();
        if (!Double.isFinite(number)) {
            throw expected("a finite number");
        }
        return number;
    }

    private double decimal() {
        String plain = text.strip().replace('\u2212', '-').replace('D', 'e').replace('d', 'e');
        if (!DECIMAL.matcher(plain).matches()) {
            boolean decimalComma = DECIMAL.matcher(plain.replace(',', '.')).matches();
            throw expected(decimalComma ? "a number with a decimal point, not a comma" : "a finite number");
        }
        return Double.parseDouble(plain);
    }

    long longInteger() {
        if (text.length() > MAX_QUOTED_LENGTH) {
            throw expected("a whole number");
        }
        try {
            return new BigDecimal(text.strip()).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw expected("a whole number");
        }
    }

    int integer() {
        long number = longInteger();
        if (Math.abs((double) number) > Integer.MAX_VALUE) {
            throw refusal(quoted() + " is too large");
        }
        return (int) number;
    }

    boolean truth() {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw expected("true or false");
        };
    }

    Range range() {
        List<Value> ends = split(":");
        if (ends.size() != 2) {
            throw expected(isFlag() ? "LO:HI" : "[LO, HI]");
        }
        Range range = new Range(ends.get(0).number(), ends.get(1).number());
        if (range.lower > range.upper) {
            throw refusal("the range " + text + " has LO > HI");
        }
        return range;
    }

    /** Reads ROW,COL, which count from 1. */
    Entry entry() {
        List<Value> indices = part(unbracketed()).split(",");
        if (indices.size() != 2) {
            throw expected("ROW,COL");
        }
        int row = indices.get(0).integer();
        int column = indices.get(1).integer();
        if (row < 1 || column < 1) {
            throw refusal("there is no entry " + text + ": rows and columns count from 1");
        }
        return new Entry(row - 1, column - 1);
    }

    List<Value> split(String separator) {
        List<Value> parts = new ArrayList<>();
        for (String part : text.split(separator, -1)) {
            parts.add(part(part.strip()));
        }
        return parts;
    }

    InvalidProblemException expected(String form) {
        return refusal("expected " + form + ", but found " + quoted());
    }

    private Value part(String part) {
        return new Value(part, place, file);
    }

    private String unbracketed() {
        String stripped = text.strip();
        return stripped.startsWith("[") && stripped.endsWith("]")
                ? stripped.substring(1, stripped.length() - 1).strip()
                : stripped;
    }

    private String quoted() {
        return "'" + (text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text) + "'";
    }
}
