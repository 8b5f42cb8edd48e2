package org.maxstab.io.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;

/** Reads a matrix that is written as text. */
public final class MatrixText {
    private static final String REAL = "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?";
    private static final Pattern ENTRY = Pattern.compile("([-+]?" + REAL + "(?![ij\\d.]))?(?:([-+]?" + REAL + ")[ij])?");

    private MatrixText() {}

    /** Reads a matrix such as {@code [1 2; 3 4]}, or one number. Messages start with {@code source}. */
    public static Matrix parse(String text, String source) {
        String[] rows = text.replace('[', ' ').replace(']', ' ').strip().split("\\s*[;\\n]\\s*", 0);
        double[][] re = new double[rows.length][];
        double[][] im = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            String[] cells = rows[i].split("[\\s,]+", 0);
            re[i] = new double[cells.length];
            im[i] = new double[cells.length];
            for (int j = 0; j < cells.length; j++) {
                Matcher entry = ENTRY.matcher(cells[j]);
                if (cells[j].isEmpty() || !entry.matches()) {
                    throw new InvalidProblemException(source + ": '" + cells[j] + "' is not a number");
                }
                re[i][j] = entry.group(1) == null ? 0 : Double.parseDouble(entry.group(1).replaceAll("[dD]", "e"));
                im[i][j] = entry.group(2) == null ? 0 : Double.parseDouble(entry.group(2).replaceAll("[dD]", "e"));
            }
        }
        return Matrix.of(re, im);
    }
}
