package org.maxstab.io.text;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;

/** Reads the cells of one table, with a decimal point or a decimal comma, and refuses a table that could be either. */
final class DecimalMarks {
    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3}){1,6}\\.\\d*+");
    private static final Pattern GROUPED_BY_POINTS =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.\\u00a0\\u202f]\\d{3}){1,6},\\d++");
    private static final Pattern THOUSANDS_OR_FRACTION = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private @Nullable String withPoint;
    private @Nullable String withComma;
    private boolean commaIsCertain;

    static boolean isNumber(String cell) {
        return new DecimalMarks().parse(cell) != null;
    }

    Complex read(String cell) {
        Complex number = parse(cell);
        if (number == null) {
            throw new InvalidProblemException(
                    cell.isEmpty() ? "a cell is empty; write 0 for zero" : Numbers.quoted(cell) + " is not a number");
        }
        if (withPoint != null && withComma != null) {
            throw new InvalidProblemException(Numbers.quoted(withComma) + " and " + Numbers.quoted(withPoint)
                    + " are ambiguous together; use one decimal mark, and no thousands separators");
        }
        return number;
    }

    boolean sawPoint() {
        return withPoint != null;
    }

    boolean sawComma() {
        return withComma != null;
    }

    /** Refuses a table in which every comma could be a thousands separator. */
    void requireCertain() {
        if (withComma != null && !commaIsCertain) {
            throw new InvalidProblemException(Numbers.quoted(withComma) + " is ambiguous: the comma may be a decimal"
                    + " mark or a thousands separator; save the numbers with a decimal point and no separators");
        }
    }

    private @Nullable Complex parse(String cell) {
        if (cell.indexOf(',') < 0 || cell.startsWith("(")) {
            withPoint = cell.indexOf('.') >= 0 ? cell : withPoint;
            return Numbers.parse(cell);
        }
        if (GROUPED_BY_COMMAS.matcher(cell).matches()) {
            withPoint = cell;
            return Numbers.parse(cell.replace(",", ""));
        }
        withComma = cell;
        commaIsCertain = commaIsCertain || !THOUSANDS_OR_FRACTION.matcher(cell).matches();
        String ungrouped = GROUPED_BY_POINTS.matcher(cell).matches() ? cell.replaceAll("[^-+\\d,]", "") : cell;
        return Numbers.parse(ungrouped.replace(',', '.'));
    }
}
