package org.maxstab.io.text;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.io.format.Limits;

/** Splits one line into cells. Nothing inside double quotes or parentheses separates. */
final class Cells {
    /** The separator that stands for any run of white space. */
    static final char BLANKS = ' ';

    /** Bytes of heap for a cell: its string, and its place in two lists. */
    private static final int CELL_COST = 96;

    private Cells() {}

    /** Returns the cells, stripped and unquoted, without the empty ones at the end. */
    static List<String> split(String line, char separator) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            char c = at < line.length() ? line.charAt(at) : separator;
            if (c != separator && (c == '"' || c == '(')) {
                int close = line.indexOf(c == '"' ? '"' : ')', at + 1);
                at = close < 0 ? line.length() - 1 : close;
            } else if (separator == BLANKS ? isBlank(c) : c == separator) {
                if (separator != BLANKS || at > start) {
                    add(cells, unquoted(line.substring(start, at).strip()));
                }
                start = at + 1;
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return separator == BLANKS ? withSumsJoined(cells) : cells;
    }

    static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && Character.isSpaceChar(c));
    }

    /** As in MATLAB, a sign with space on both sides joins its neighbours: 3 + 4i is one entry, and 3 +4i two. */
    private static List<String> withSumsJoined(List<String> cells) {
        List<String> joined = new ArrayList<>(cells.size());
        int k = 0;
        while (k < cells.size()) {
            boolean sum = k + 2 < cells.size()
                    && (cells.get(k + 1).equals("+") || cells.get(k + 1).equals("-"));
            joined.add(sum ? String.join(" ", cells.subList(k, k + 3)) : cells.get(k));
            k += sum ? 3 : 1;
        }
        return joined;
    }

    private static void add(List<String> cells, String cell) {
        cells.add(cell);
        if (cells.size() % 65_536 == 0) {
            Limits.memory("a line of more than " + cells.size() + " entries", (long) CELL_COST * cells.size());
        }
    }

    private static String unquoted(String cell) {
        boolean quoted = cell.length() >= 2 && cell.startsWith("\"") && cell.endsWith("\"");
        return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
    }
}
