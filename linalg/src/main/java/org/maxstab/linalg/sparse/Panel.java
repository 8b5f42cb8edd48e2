package org.maxstab.linalg.sparse;

import org.maxstab.Complex;

/**
 * What one front adds to the factors L D U, where L and U have unit diagonals. Column k of L and row k of U are stored
 * alike, from entry k + 1 on, so that a transposed solve only swaps the two.
 */
final class Panel {
    private final int pivots;
    private final boolean real;
    private final int[] rows;
    private final int[] columns;
    private final double[] lower;
    private final double[] upper;
    private final double[] inverseDiagonal;

    /** Takes the factors from a front whose first rows and columns hold L and D U. */
    Panel(Front front, int pivots) {
        this.pivots = pivots;
        real = front.width == 1;
        rows = front.rows;
        columns = front.columns;
        int m = front.size;
        lower = new double[(int) (front.width * (pivots * (2L * m - pivots - 1) / 2))];
        upper = new double[lower.length];
        inverseDiagonal = new double[2 * pivots];
        double[] entries = front.entries;
        for (int k = 0, to = 0; k < pivots; k++) {
            Complex inverse = inversePivot(front, k);
            inverseDiagonal[2 * k] = inverse.re();
            inverseDiagonal[2 * k + 1] = inverse.im();
            System.arraycopy(entries, front.at(k + 1, k), lower, to, front.width * (m - k - 1));
            for (int j = k + 1; j < m; j++) {
                int from = front.at(k, j);
                upper[to++] = inverse.re() * entries[from] - inverse.im() * front.imaginary(from);
                if (!real) {
                    upper[to++] = inverse.re() * entries[from + 1] + inverse.im() * entries[from];
                }
            }
        }
    }

    static Complex inversePivot(Front front, int k) {
        int at = front.at(k, k);
        double scale = 1 / front.magnitude(at);
        double re = front.entries[at] * scale;
        double im = front.imaginary(at) * scale;
        double factor = scale / (re * re + im * im);
        return new Complex(re * factor, -im * factor);
    }

    /** Notes the row of each pivot under its column, and returns the sign of the product of real pivots. */
    int pivotSign(int[] rowOfColumn) {
        int sign = 1;
        for (int k = 0; k < pivots; k++) {
            rowOfColumn[columns[k]] = rows[k];
            sign = inverseDiagonal[2 * k] < 0 ? -sign : sign;
        }
        return sign;
    }

    long bytes() {
        return Double.BYTES * (2L * lower.length + inverseDiagonal.length + rows.length);
    }

    /** Does this panel's part of solving with L D, in place. */
    void forward(double[] b, double[] work, boolean transposed) {
        int[] index = transposed ? columns : rows;
        double[] factor = transposed ? upper : lower;
        int m = index.length;
        gather(b, index, 0, m, work);
        for (int k = 0, at = 0; k < pivots; at += m - ++k) {
            double re = work[2 * k];
            double im = work[2 * k + 1];
            if (real) {
                subtractReal(factor, at, work, k + 1, m - k - 1, re, im);
            } else {
                subtractComplex(factor, 2 * at, work, 2 * k + 2, 2 * (m - k - 1), re, im);
            }
            work[2 * k] = re * inverseDiagonal[2 * k] - im * inverseDiagonal[2 * k + 1];
            work[2 * k + 1] = re * inverseDiagonal[2 * k + 1] + im * inverseDiagonal[2 * k];
        }
        scatter(work, index, m, b);
    }

    /** Does this panel's part of solving U x = y. The factor is read strictly backwards, which caches can follow. */
    void backward(double[] y, double[] x, double[] work, boolean transposed) {
        int[] index = transposed ? rows : columns;
        double[] factor = transposed ? lower : upper;
        int m = index.length;
        gather(y, transposed ? columns : rows, 0, pivots, work);
        gather(x, index, pivots, m, work);
        for (int k = pivots - 1, at = real ? factor.length : factor.length / 2; k >= 0; k--) {
            at -= m - k - 1;
            if (real) {
                reduceReal(factor, at, work, k + 1, m - k - 1);
            } else {
                reduceComplex(factor, 2 * at, work, 2 * k + 2, 2 * (m - k - 1));
            }
        }
        scatter(work, index, pivots, x);
    }

    private static void subtractReal(double[] f, int at, double[] w, int first, int count, double re, double im) {
        for (int i = 0; i < count; i++) {
            double entry = f[at + i];
            w[2 * (first + i)] -= entry * re;
            w[2 * (first + i) + 1] -= entry * im;
        }
    }

    private static void subtractComplex(double[] f, int at, double[] w, int first, int length, double re, double im) {
        for (int i = 0; i < length; i += 2) {
            double x = f[at + i];
            double y = f[at + i + 1];
            w[first + i] -= x * re - y * im;
            w[first + i + 1] -= x * im + y * re;
        }
    }

    /** Subtracts from the entry of w before the first the product of the others with a row of the factor. */
    private static void reduceReal(double[] f, int at, double[] w, int first, int count) {
        double re = 0;
        double im = 0;
        for (int i = count - 1; i >= 0; i--) {
            re += f[at + i] * w[2 * (first + i)];
            im += f[at + i] * w[2 * (first + i) + 1];
        }
        w[2 * first - 2] -= re;
        w[2 * first - 1] -= im;
    }

    private static void reduceComplex(double[] f, int at, double[] w, int first, int length) {
        double re = 0;
        double im = 0;
        for (int i = length - 2; i >= 0; i -= 2) {
            double x = f[at + i];
            double y = f[at + i + 1];
            re += x * w[first + i] - y * w[first + i + 1];
            im += x * w[first + i + 1] + y * w[first + i];
        }
        w[first - 2] -= re;
        w[first - 1] -= im;
    }

    private static void gather(double[] v, int[] index, int from, int to, double[] work) {
        for (int i = from; i < to; i++) {
            work[2 * i] = v[2 * index[i]];
            work[2 * i + 1] = v[2 * index[i] + 1];
        }
    }

    private static void scatter(double[] work, int[] index, int count, double[] v) {
        for (int i = 0; i < count; i++) {
            v[2 * index[i]] = work[2 * i];
            v[2 * index[i] + 1] = work[2 * i + 1];
        }
    }
}
