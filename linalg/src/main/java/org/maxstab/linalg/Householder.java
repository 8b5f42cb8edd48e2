package org.maxstab.linalg;

/**
 * The QR factors of a small tall matrix, kept as reflectors, with the solves that inverse iteration and least squares
 * need. Tiny matrices are factored in Java: that is faster than a native call, which also takes a global lock.
 */
public final class Householder {
    /** From this many columns on, LAPACK is faster. */
    private static final int NATIVE_COLUMNS = 16;

    /** A zero pivot is raised to this fraction of the largest entry, far below rounding, so that solves go through. */
    private static final double LEAST_PIVOT = 1e-30;

    private final int rows;
    private final int columns;
    private final double[] a;
    private final double[] tau;
    private final double[] inversePivots;

    /** Factors a matrix with at least as many rows as columns, and overwrites it. */
    public Householder(Dense matrix) {
        rows = matrix.rows();
        columns = matrix.columns();
        a = matrix.data();
        tau = columns >= NATIVE_COLUMNS ? Qr.reflect(matrix) : reflect();
        double largest = Double.MIN_NORMAL / LEAST_PIVOT;
        for (int j = 0; j < columns; j++) {
            largest = Math.max(largest, Math.abs(matrix.re(j, j)));
        }
        inversePivots = new double[columns];
        for (int j = 0; j < columns; j++) {
            double pivot = matrix.re(j, j);
            inversePivots[j] = 1 / (Math.abs(pivot) < LEAST_PIVOT * largest ? LEAST_PIVOT * largest : pivot);
        }
    }

    /** Overwrites the leading entries of x with the inverse of R times them. */
    public void solve(double[] x) {
        for (int j = columns - 1; j >= 0; j--) {
            x[2 * j] *= inversePivots[j];
            x[2 * j + 1] *= inversePivots[j];
            double re = x[2 * j];
            double im = x[2 * j + 1];
            for (int i = 0, k = 2 * j * rows; i < 2 * j; i += 2, k += 2) {
                x[i] -= a[k] * re - a[k + 1] * im;
                x[i + 1] -= a[k] * im + a[k + 1] * re;
            }
        }
    }

    /** Overwrites the leading entries of x with the inverse of R* times them. */
    public void solveAdjoint(double[] x) {
        for (int j = 0; j < columns; j++) {
            double re = x[2 * j];
            double im = x[2 * j + 1];
            for (int i = 0, k = 2 * j * rows; i < 2 * j; i += 2, k += 2) {
                re -= a[k] * x[i] + a[k + 1] * x[i + 1];
                im -= a[k] * x[i + 1] - a[k + 1] * x[i];
            }
            x[2 * j] = re * inversePivots[j];
            x[2 * j + 1] = im * inversePivots[j];
        }
    }

    /** Overwrites x, which has an entry for each row, with Q x. */
    public void applyQ(double[] x) {
        for (int j = columns - 1; j >= 0; j--) {
            reflect(j, tau[2 * j], tau[2 * j + 1], x, 0);
        }
    }

    /** Overwrites x, which has an entry for each row, with Q* x. */
    public void applyQAdjoint(double[] x) {
        for (int j = 0; j < columns; j++) {
            reflect(j, tau[2 * j], -tau[2 * j + 1], x, 0);
        }
    }

    /** The unblocked factorization, in LAPACK's layout, with a real diagonal. */
    private double[] reflect() {
        double[] factors = new double[2 * columns];
        for (int j = 0; j < columns; j++) {
            int top = 2 * (j + j * rows);
            int end = 2 * (j + 1) * rows;
            double squares = 0;
            for (int k = top; k < end; k++) {
                squares += a[k] * a[k];
            }
            if (squares < Double.MIN_NORMAL) {
                continue;
            }
            double beta = -Math.copySign(Math.sqrt(squares), a[top]);
            double re = a[top] - beta;
            double im = a[top + 1];
            factors[2 * j] = -re / beta;
            factors[2 * j + 1] = -im / beta;
            double scale = 1 / (re * re + im * im);
            for (int k = top + 2; k < end; k += 2) {
                double entry = a[k];
                a[k] = (entry * re + a[k + 1] * im) * scale;
                a[k + 1] = (a[k + 1] * re - entry * im) * scale;
            }
            a[top] = beta;
            a[top + 1] = 0;
            for (int column = j + 1; column < columns; column++) {
                reflect(j, factors[2 * j], -factors[2 * j + 1], a, 2 * column * rows);
            }
        }
        return factors;
    }

    /** Applies I - t h h*, with h the j-th Householder vector, to the vector that starts at the offset. */
    private void reflect(int j, double tRe, double tIm, double[] x, int offset) {
        int first = offset + 2 * j;
        int end = offset + 2 * rows;
        int shift = 2 * j * rows - offset;
        double dotRe = x[first];
        double dotIm = x[first + 1];
        for (int i = first + 2; i < end; i += 2) {
            dotRe += a[i + shift] * x[i] + a[i + shift + 1] * x[i + 1];
            dotIm += a[i + shift] * x[i + 1] - a[i + shift + 1] * x[i];
        }
        double re = tRe * dotRe - tIm * dotIm;
        double im = tRe * dotIm + tIm * dotRe;
        x[first] -= re;
        x[first + 1] -= im;
        for (int i = first + 2; i < end; i += 2) {
            x[i] -= a[i + shift] * re - a[i + shift + 1] * im;
            x[i + 1] -= a[i + shift] * im + a[i + shift + 1] * re;
        }
    }
}
