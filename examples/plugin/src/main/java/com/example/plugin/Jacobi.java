package com.example.plugin;

import java.util.Arrays;

/** Jacobi's method for a small symmetric matrix, so that this plugin is one jar with no library to carry along. */
final class Jacobi {
    /** Convergence is quadratic, and takes about ten sweeps. */
    private static final int MAX_SWEEPS = 60;

    private Jacobi() {}

    /** Returns a unit eigenvector of the largest eigenvalue. */
    static double[] topEigenvector(double[][] symmetric) {
        int n = symmetric.length;
        double[][] h = Arrays.stream(symmetric).map(double[]::clone).toArray(double[][]::new);
        double[][] vectors = new double[n][n];
        for (int i = 0; i < n; i++) {
            vectors[i][i] = 1;
        }
        double negligible = Math.ulp(norm(h));
        for (int sweeps = 0; sweep(h, vectors, negligible); sweeps++) {
            if (sweeps == MAX_SWEEPS) {
                throw new ArithmeticException("Jacobi's method did not converge");
            }
        }
        int top = 0;
        for (int i = 1; i < n; i++) {
            top = h[i][i] > h[top][top] ? i : top;
        }
        return vectors[top];
    }

    /** Returns the Frobenius norm. */
    static double norm(double[][] matrix) {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).reduce(0, Math::hypot);
    }

    /** Rotates each entry above the diagonal to zero in turn, and returns whether any needed it. */
    private static boolean sweep(double[][] h, double[][] vectors, double negligible) {
        boolean rotated = false;
        for (int p = 0; p < h.length; p++) {
            for (int q = p + 1; q < h.length; q++) {
                if (Math.abs(h[p][q]) > negligible) {
                    double angle = Math.atan(2 * h[p][q] / (h[p][p] - h[q][q])) / 2;
                    double cos = Math.cos(angle);
                    double sin = Math.sin(angle);
                    rotateRows(vectors, p, q, cos, sin);
                    rotateRows(h, p, q, cos, sin);
                    for (double[] row : h) {
                        double first = row[p];
                        row[p] = cos * first + sin * row[q];
                        row[q] = cos * row[q] - sin * first;
                    }
                    h[p][q] = 0;
                    h[q][p] = 0;
                    rotated = true;
                }
            }
        }
        return rotated;
    }

    private static void rotateRows(double[][] matrix, int p, int q, double cos, double sin) {
        for (int j = 0; j < matrix.length; j++) {
            double first = matrix[p][j];
            matrix[p][j] = cos * first + sin * matrix[q][j];
            matrix[q][j] = cos * matrix[q][j] - sin * first;
        }
    }
}
