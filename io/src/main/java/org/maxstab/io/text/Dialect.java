package org.maxstab.io.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Catalog.Comma;

/**
 * How a table is written.
 *
 * @param separator what stands between cells
 * @param width the number of cells in the last row of numbers
 * @param isIndented whether that row starts with an empty cell
 */
record Dialect(char separator, int width, boolean isIndented) {
    /** Excel's first line that names the separator. */
    private static final Pattern HINT = Pattern.compile("(?i)\"?sep=(.)\"?\\s*");

    /** A line that is two whole numbers, or else one number with a decimal comma. */
    private static final Pattern PAIR = Pattern.compile("([-+]?\\d++)(?:,(\\d++)([eE][-+]?\\d++)?)?");

    /** A spreadsheet's error value, such as #DIV/0!, which must not pass for a comment. */
    private static final Pattern ERROR_VALUE = Pattern.compile("#(N/A|NV\\b|\\p{Lu}[\\p{Lu}/0]++[!?]|#++[,;\\t])");

    private static final Pattern REMARK = Pattern.compile("\\s[#%]++ ?\\p{L}");

    /** Works out the dialect. What a comma means in the files beside this one settles a doubt. */
    static Dialect of(String text, Comma neighbours) {
        Character declared = null;
        String last = null;
        for (Lines lines = new Lines(text); lines.hasNext(); ) {
            String line = lines.next();
            Matcher hint = HINT.matcher(line);
            if (last == null && hint.matches()) {
                declared = hint.group(1).charAt(0);
            } else if (hasDigit(content(line))) {
                last = content(line);
            }
        }
        if (last == null) {
            throw new InvalidProblemException(text.isBlank() ? "the file is empty" : "the file holds no numbers");
        }
        char separator = declared != null ? declared : separator(last);
        if (declared == null && PAIR.matcher(last.strip()).matches()) {
            separator = isOneColumn(text, neighbours) ? ';' : ',';
        }
        List<String> cells = Cells.split(last, separator);
        return new Dialect(
                separator, cells.size(), !cells.isEmpty() && cells.get(0).isEmpty());
    }

    /** Returns a line without its comment. */
    static String content(String line) {
        String start = line.stripLeading();
        start = start.startsWith("\"") ? start.substring(1) : start;
        if (start.startsWith("%") || start.startsWith("//") || start.startsWith("#")) {
            return ERROR_VALUE.matcher(start).lookingAt() ? line : "";
        }
        if (line.indexOf('#') < 0 && line.indexOf('%') < 0) {
            return line;
        }
        Matcher remark = REMARK.matcher(line);
        return remark.find() && !ERROR_VALUE.matcher(line).find() ? line.substring(0, remark.start()) : line;
    }

    /** Returns the cells of a line; none for a comment or for Excel's hint. */
    List<String> cells(String line) {
        return HINT.matcher(line).matches() ? List.of() : Cells.split(content(line), separator);
    }

    private static char separator(String row) {
        if (row.indexOf(';') >= 0) {
            return ';';
        }
        List<String> words = Cells.split(row, Cells.BLANKS);
        boolean decimalCommas =
                words.size() > 1 && words.stream().filter(w -> !isLabel(w)).allMatch(Dialect::isNumber);
        if (!decimalCommas && Cells.split(row + "x", ',').size() > 1) {
            return ',';
        }
        if (!decimalCommas && Cells.split(row, '|').size() > 1) {
            return '|';
        }
        List<String> fields = Cells.split(row, '\t');
        boolean tabs = fields.size() > 1 && fields.stream().allMatch(f -> isNumber(f) || isLabel(f));
        return tabs ? '\t' : Cells.BLANKS;
    }

    private static boolean isNumber(String cell) {
        return !cell.startsWith(",") && !cell.endsWith(",") && DecimalMarks.isNumber(cell);
    }

    private static boolean isLabel(String cell) {
        return cell.indexOf(',') < 0 && Labels.isLabel(cell);
    }

    /** Decides between one column with decimal commas and two columns of whole numbers. */
    private static boolean isOneColumn(String text, Comma neighbours) {
        boolean fraction = false;
        boolean allLong = true;
        int pairs = 0;
        String example = null;
        for (Lines lines = new Lines(text); lines.hasNext(); ) {
            String line = content(lines.next()).strip();
            Matcher pair = PAIR.matcher(line);
            if (!pair.matches()) {
                // A header of two names, or a row with a point or a sign, settles it. A title with a comma does not.
                boolean title = line.contains(" ") && Labels.isLabel(line);
                if (line.contains(";") || (line.contains(",") && !title)) {
                    return line.contains(";");
                }
            } else if (pair.group(2) != null) {
                String digits = pair.group(2);
                fraction |= pair.group(1).equals("-0") || (digits.length() > 1 && digits.startsWith("0"));
                allLong &= digits.length() > 1;
                example = line;
                pairs++;
            }
        }
        if (neighbours != Comma.UNKNOWN || fraction || example == null) {
            return neighbours != Comma.SEPARATES;
        }
        if (allLong && pairs > 2) {
            throw new InvalidProblemException(Numbers.quoted(example) + " is ambiguous: one number with a decimal"
                    + " comma, or two numbers. Put sep=; on the first line for one, or sep=, for two");
        }
        return false;
    }

    private static boolean hasDigit(String line) {
        for (int k = 0; k < line.length(); k++) {
            if (Character.isDigit(line.charAt(k))) {
                return true;
            }
        }
        return false;
    }
}
