package org.maxstab.linalg;

/** The symmetric tridiagonal matrix that the Lanczos process builds, with its largest eigenpair kept up to date. */
public final class Tridiagonal {
    private static final double START_ABOVE = 1 + 1e-14; // Times a bound on the root, for its rounding.
    private static final double CONVERGED = 1e-15; // It ends at a step of this fraction of the root.
    private static final double SHIFT_ABOVE = 1 + 1e-13; // Times the eigenvalue, in inverse iteration.
    private static final double LEAST_PIVOT = 1e-16; // No pivot is below this fraction of the eigenvalue.

    private static final int MAX_LAGUERRE_STEPS = 40;

    private final double[] diagonal;
    /** Entry i joins rows i - 1 and i. */
    private final double[] beside;

    private final double[] pivots;
    private int size;
    private double largest;

    public Tridiagonal(int capacity) {
        diagonal = new double[capacity];
        beside = new double[capacity];
        pivots = new double[capacity];
    }

    /** Adds a row, joined to the last one by a nonnegative entry. The matrix must stay positive semidefinite. */
    public void append(double joint, double entry) {
        beside[size] = size == 0 ? 0 : joint;
        diagonal[size++] = entry;
        double mean = (largest + entry) / 2;
        double half = (largest - entry) / 2;
        largest = size == 1 ? entry : laguerre((mean + Math.sqrt(half * half + joint * joint)) * START_ABOVE);
    }

    /** Returns the largest eigenvalue. */
    public double largest() {
        return largest;
    }

    /** Returns the unit eigenvector of the largest eigenvalue, by inverse iteration just above it. */
    public double[] vector() {
        double shift = largest * SHIFT_ABOVE;
        double[] x = new double[size];
        for (int i = 0; i < size; i++) {
            double pivot = shift - diagonal[i] - (i == 0 ? 0 : beside[i] * beside[i] / pivots[i - 1]);
            pivots[i] = Math.max(pivot, LEAST_PIVOT * largest);
            x[i] = 1;
        }
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 1; i < size; i++) {
                x[i] += beside[i] / pivots[i - 1] * x[i - 1];
            }
            for (int i = size - 1; i >= 0; i--) {
                x[i] = (x[i] + (i + 1 < size ? beside[i + 1] * x[i + 1] : 0)) / pivots[i];
            }
            Vectors.normalize(x);
        }
        return x;
    }

    /** Descends from above the spectrum to its top; Laguerre's method does so monotonically and cubically. */
    private double laguerre(double above) {
        double t = above;
        for (int step = 0; step < MAX_LAGUERRE_STEPS; step++) {
            double pivot = 1;
            double first = 0;
            double second = 0;
            double sum = 0;
            double sumOfSquares = 0;
            for (int i = 0; i < size; i++) {
                double coupling = beside[i] * beside[i] / pivot;
                pivot = t - diagonal[i] - coupling;
                if (!(pivot > 0)) {
                    return t;
                }
                // The first and second derivatives of the pivot in t, each divided by the pivot.
                second = coupling * (second - 2 * first * first) / pivot;
                first = (1 + coupling * first) / pivot;
                sum += first;
                sumOfSquares += first * first - second;
            }
            double move = size / (sum + Math.sqrt(Math.max(0, (size - 1) * (size * sumOfSquares - sum * sum))));
            t -= move;
            if (!(move > CONVERGED * t)) {
                break;
            }
        }
        return t;
    }
}
