package org.maxstab.io.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells the words around a table from its numbers. A damaged row of numbers must never pass for words. */
final class Labels {
    /** Words that stand in for a number. */
    private static final Set<String> VALUES = Set.of(
            "n/a", "n.a.", "na", "nan", "inf", "infinity", "null", "none", "missing", "true", "false", "pi", "eps");

    private Labels() {}

    /** Returns whether a cell is a name. */
    static boolean isLabel(String cell) {
        return !cell.isEmpty() && Character.isLetter(cell.codePointAt(0)) && !standsForNumber(cell);
    }

    /** Returns whether a line above the numbers is a title or a header. */
    static boolean isHeading(List<String> cells, Dialect dialect) {
        if (isNumberedHeader(cells, dialect)) {
            return true;
        }
        long numbers = cells.stream().filter(DecimalMarks::isNumber).count();
        if (numbers > 0) {
            return isLabel(cells.get(0))
                    && cells.size() != dialect.width()
                    && numbers < Math.max(2, dialect.width() - 1);
        }
        boolean likeRow = cells.stream().allMatch(cell -> cell.isEmpty() || standsForNumber(cell));
        return !likeRow || (cells.size() != dialect.width() && cells.stream().anyMatch(Labels::hasWord));
    }

    /** Returns whether a header leaves the first column unnamed, as pandas and R do for the row numbers. */
    static boolean leavesCornerEmpty(List<String> header, Dialect dialect) {
        return header.size() == dialect.width()
                && !dialect.isIndented()
                && header.size() > 1
                && header.lastIndexOf("") == 0;
    }

    private static boolean isNumberedHeader(List<String> cells, Dialect dialect) {
        boolean numbered = leavesCornerEmpty(cells, dialect);
        int first = numbered && cells.get(1).equals("0") ? 0 : 1;
        for (int k = 1; numbered && k < cells.size(); k++) {
            numbered = cells.get(k).equals(Integer.toString(first + k - 1));
        }
        return numbered;
    }

    private static boolean standsForNumber(String cell) {
        String bare = cell.substring(0, Math.min(cell.length(), 40)).replaceFirst("^[-+\\u2212(.$#]+", "");
        return (!bare.isEmpty() && Character.isDigit(bare.charAt(0)))
                || cell.startsWith("#")
                || VALUES.contains(bare.toLowerCase(Locale.ROOT));
    }

    private static boolean hasWord(String cell) {
        return cell.chars().filter(Character::isLetter).count() > 3;
    }
}
