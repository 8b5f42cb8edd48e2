package org.maxstab.objectives.proof;

import java.util.Arrays;
import org.maxstab.linalg.Vectors;

/**
 * Finds nonnegative weights that make the least entry of a weighted sum of rows high, by the simplex method. The caller
 * checks the sum, so no proof depends on the accuracy here.
 */
public final class MatrixGame {
    /** Entries are scaled to [1, 3], so this is relative. */
    private static final double PIVOT_TOLERANCE = 1e-12;

    private static final double TINY = 1e-300; // The least size that is divided by.

    private static final int PIVOTS_PER_ROW = 10;

    private MatrixGame() {}

    /**
     * Both players' strategies.
     *
     * @param weights of the rows
     * @param mixture of the columns, with sum 1: where the weighted sum is lowest
     */
    public record Solution(double[] weights, double[] mixture) {}

    /** Returns a weight for each row. If any weights make every entry of the sum positive, these should too. */
    public static Solution solve(double[][] rows) {
        int m = rows.length;
        int n = rows[0].length;
        double[] rowScales = new double[m];
        double[] columnScales = new double[n];
        for (int i = 0; i < m; i++) {
            rowScales[i] = 1 / Math.max(Vectors.largest(rows[i]), TINY);
            for (int j = 0; j < n; j++) {
                double size = Math.abs(rows[i][j]) * rowScales[i];
                columnScales[j] = size > columnScales[j] ? size : columnScales[j];
            }
        }
        for (int j = 0; j < n; j++) {
            columnScales[j] = 1 / (columnScales[j] + TINY);
        }
        // The columns' player maximizes sum(y) subject to (2 + rows) y <= 1. The weights are the multipliers.
        double[][] tableau = new double[m + 1][n + m + 1];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) {
                tableau[i][j] = 2 + rows[i][j] * rowScales[i] * columnScales[j];
            }
            tableau[i][n + i] = 1;
            tableau[i][n + m] = 1;
        }
        Arrays.fill(tableau[m], 0, n, -1);
        int[] basis = new int[m];
        Arrays.fill(basis, n);
        int pivots = 0;
        while (pivots < PIVOTS_PER_ROW * m && pivot(tableau, basis)) {
            pivots++;
        }
        double[] weights = new double[m];
        for (int i = 0; i < m; i++) {
            weights[i] = tableau[m][n + i] > PIVOT_TOLERANCE ? tableau[m][n + i] * rowScales[i] : 0;
        }
        double[] mixture = new double[n];
        double sum = Double.MIN_NORMAL;
        for (int i = 0; i < m; i++) {
            if (basis[i] < n) {
                mixture[basis[i]] = Math.max(0, tableau[i][n + m]) * columnScales[basis[i]];
                sum += mixture[basis[i]];
            }
        }
        return new Solution(weights, Vectors.scale(mixture, 1 / sum));
    }

    /** Makes one step, and returns false at the optimum. */
    private static boolean pivot(double[][] tableau, int[] basis) {
        int m = tableau.length - 1;
        int last = tableau[0].length - 1;
        int column = 0;
        for (int j = 1; j < last; j++) {
            column = tableau[m][j] < tableau[m][column] ? j : column;
        }
        int row = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < m; i++) {
            if (tableau[i][column] > PIVOT_TOLERANCE && tableau[i][last] < least * tableau[i][column]) {
                least = tableau[i][last] / tableau[i][column];
                row = i;
            }
        }
        if (row < 0 || !(tableau[m][column] < -PIVOT_TOLERANCE)) {
            return false;
        }
        basis[row] = column;
        Vectors.scale(tableau[row], 1 / tableau[row][column]);
        for (int i = 0; i <= m; i++) {
            if (i != row) {
                Vectors.addScaled(tableau[i], -tableau[i][column], tableau[row]);
            }
        }
        return true;
    }
}
