package org.maxstab.io.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Rows;

/** Reads matrices as they are typed in MATLAB, {@code [1 2; 3 4]}, or printed by Python, {@code [[1, 2], [3, 4]]}. */
public final class MatrixText {
    private static final Pattern ASSIGNMENT = Pattern.compile("([A-Za-z][\\w.]{0,200}+)[ \\t]*+=\\s*+");

    private final String text;
    private final Catalog catalog;
    private int at;

    private MatrixText(String text, Catalog catalog) {
        this.text = text;
        this.catalog = catalog;
    }

    /** Reads one matrix, with or without brackets, or one number. Messages start with {@code source}. */
    public static Matrix parse(String text, String source) {
        try {
            MatrixText reader = new MatrixText(text, new Catalog(name -> true));
            reader.skipFiller();
            Matrix matrix = reader.matrix("the matrix", true);
            reader.requireEnd();
            return matrix;
        } catch (InvalidProblemException e) {
            throw new InvalidProblemException(source + ": " + e.getMessage(), e);
        }
    }

    /** Reads a file that holds one matrix, or nothing but assignments such as {@code A = [1 2; 3 4];}. */
    static void read(String text, Catalog catalog) {
        MatrixText reader = new MatrixText(text, catalog);
        try {
            reader.statements();
        } catch (InvalidProblemException e) {
            int end = Math.min(reader.at, text.length());
            long line = 1 + text.chars().limit(end).filter(c -> c == '\n').count();
            throw new InvalidProblemException("line " + line + ": " + e.getMessage(), e);
        }
    }

    private void statements() {
        skipFiller();
        Matcher assignment = ASSIGNMENT.matcher(text);
        if (!assignment.region(at, text.length()).lookingAt()) {
            catalog.add(Catalog.UNNAMED, matrix("the matrix", true));
        }
        while (assignment.region(at, text.length()).lookingAt()) {
            at = assignment.end();
            catalog.add(assignment.group(1), matrix(assignment.group(1), false));
            skipFiller();
        }
        requireEnd();
    }

    /** Without brackets, a matrix runs to the end of the text if {@code toEnd}, and else has one row. */
    private Matrix matrix(String name, boolean toEnd) {
        Rows rows = new Rows(catalog, name);
        if (!accept('[')) {
            do {
                row(rows);
            } while (toEnd && (accept(';') || accept('\n')));
            if (rows.rows() == 0) {
                throw new InvalidProblemException("there is no number");
            }
            return rows.build();
        }
        skipFiller();
        if (text.startsWith("[", at)) {
            while (accept('[')) {
                bracketedRow(rows);
                skipFiller();
            }
        } else {
            do {
                row(rows);
            } while (accept(';') || accept('\n'));
        }
        close();
        return rows.build();
    }

    /** Reads a row of a nested list, which may run over several lines. */
    private void bracketedRow(Rows rows) {
        do {
            entries(rows);
        } while (accept('\n'));
        close();
        rows.endRow();
    }

    private void row(Rows rows) {
        while (entries(rows)) {
            accept('\n');
        }
        if (rows.pending() > 0) {
            rows.endRow();
        }
    }

    /** Reads up to the end of a row or of a line, and returns whether "..." continues the line. */
    private boolean entries(Rows rows) {
        int start = at;
        while (at < text.length() && ";[]\n".indexOf(text.charAt(at)) < 0 && !atComment() && !atContinuation()) {
            at++;
        }
        for (String group : Cells.split(text.substring(start, at), ',')) {
            if (group.isEmpty()) {
                throw new InvalidProblemException("an entry is missing before a comma");
            }
            Cells.split(group, Cells.BLANKS).forEach(entry -> rows.add(Numbers.require(entry)));
        }
        boolean continued = atContinuation();
        if (continued || atComment()) {
            String rest = skipLine();
            if (continued && rest.matches("\\.{3}[\\s,]*+[-+.\\d\\]].*")) {
                throw new InvalidProblemException("'...' stands for entries that were not printed");
            }
        }
        return continued;
    }

    private void close() {
        if (!accept(']')) {
            throw new InvalidProblemException(
                    at == text.length()
                            ? "the closing ] is missing"
                            : "expected ] but found " + Numbers.quoted(skipLine()));
        }
    }

    private void requireEnd() {
        skipFiller();
        if (at < text.length()) {
            throw new InvalidProblemException(
                    Numbers.quoted(skipLine()) + " is unexpected: only numbers are read, and no code is run");
        }
    }

    private void skipFiller() {
        while (at < text.length()) {
            if (atComment()) {
                if (skipLine().strip().equals("%{")) {
                    int end = text.indexOf("%}", at);
                    at = end < 0 ? text.length() : end;
                }
            } else if (Cells.isBlank(text.charAt(at)) || text.charAt(at) == ';' || text.charAt(at) == ',') {
                at++;
            } else {
                return;
            }
        }
    }

    private String skipLine() {
        int start = at;
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
        return text.substring(start, at);
    }

    private boolean atComment() {
        return text.startsWith("%", at) || text.startsWith("#", at) || text.startsWith("//", at);
    }

    private boolean atContinuation() {
        return text.startsWith("...", at);
    }

    private boolean accept(char c) {
        boolean found = at < text.length() && text.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }
}
