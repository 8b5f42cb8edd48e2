package org.maxstab.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeev;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dggev;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgeev;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zggev;
import static org.maxstab.linalg.Native.BY_COLUMNS;
import static org.maxstab.linalg.Native.option;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;

/**
 * The eigenvalues of A - zB with their vectors: A v = z B v and u* A = z u* B. A null B is the identity. Real data is
 * solved in real arithmetic, so that real eigenvalues are exactly real.
 *
 * @param values in no order; an infinite one has parts that are not finite
 * @param left the vectors u, as columns of any length
 * @param right the vectors v
 */
public record Eigen(List<Complex> values, Dense left, Dense right) {
    public static Eigen of(Dense a, @Nullable Dense b) {
        return compute(a, b, true);
    }

    /** Returns the finite eigenvalues alone. */
    public static List<Complex> valuesOf(Dense a, @Nullable Dense b) {
        List<Complex> values = compute(a, b, false).values;
        values.removeIf(z -> !Double.isFinite(z.re() + z.im()));
        return values;
    }

    private static Eigen compute(Dense a, @Nullable Dense b, boolean vectors) {
        Dense.requireEqual(a.rows(), a.columns());
        if (b != null) {
            Dense.requireEqual(a.rows(), b.rows());
            Dense.requireEqual(a.rows(), b.columns());
        }
        if (a.rows() == 0) {
            return new Eigen(new ArrayList<>(), a, a);
        }
        byte job = option(vectors ? 'V' : 'N');
        int size = vectors ? a.rows() : 1;
        return a.isReal() && (b == null || b.isReal()) ? real(a, b, job, size) : complex(a, b, job, size);
    }

    private static Eigen real(Dense a, @Nullable Dense b, byte job, int size) {
        int n = a.rows();
        double[] entries = Native.finite(a.realParts());
        double[] re = new double[n];
        double[] im = new double[n];
        double[] beta = new double[n];
        double[] left = new double[size * size];
        double[] right = new double[size * size];
        if (b == null) {
            Native.check(
                    "dgeev", () -> LAPACKE_dgeev(BY_COLUMNS, job, job, n, entries, n, re, im, left, size, right, size));
        } else {
            double[] mass = Native.finite(b.realParts());
            Native.check(
                    "dggev",
                    () -> LAPACKE_dggev(
                            BY_COLUMNS, job, job, n, entries, n, mass, n, re, im, beta, left, size, right, size));
        }
        List<Complex> values = new ArrayList<>(n);
        for (int i = 0; i < n; i++) {
            values.add(b == null ? new Complex(re[i], im[i]) : new Complex(re[i] / beta[i], im[i] / beta[i]));
        }
        return new Eigen(values, unpacked(left, size, im), unpacked(right, size, im));
    }

    /** LAPACK stores the vectors of a conjugate pair as a real and an imaginary column. */
    private static Dense unpacked(double[] packed, int size, double[] imaginaryParts) {
        Dense vectors = Dense.ofReal(size, size, packed);
        for (int j = 0; j + 1 < size; j++) {
            if (imaginaryParts[j] != 0) {
                for (int i = 0; i < size; i++) {
                    vectors.set(i, j, packed[i + j * size], packed[i + (j + 1) * size]);
                    vectors.set(i, j + 1, packed[i + j * size], -packed[i + (j + 1) * size]);
                }
                j++;
            }
        }
        return vectors;
    }

    private static Eigen complex(Dense a, @Nullable Dense b, byte job, int size) {
        int n = a.rows();
        double[] entries = Native.finite(a.data().clone());
        Dense alpha = new Dense(n, 1);
        Dense beta = new Dense(n, 1);
        Dense left = new Dense(size, size);
        Dense right = new Dense(size, size);
        double[] u = left.data();
        double[] v = right.data();
        if (b == null) {
            Native.check(
                    "zgeev", () -> LAPACKE_zgeev(BY_COLUMNS, job, job, n, entries, n, alpha.data(), u, size, v, size));
        } else {
            double[] mass = Native.finite(b.data().clone());
            Native.check(
                    "zggev",
                    () -> LAPACKE_zggev(
                            BY_COLUMNS, job, job, n, entries, n, mass, n, alpha.data(), beta.data(), u, size, v, size));
        }
        List<Complex> values = new ArrayList<>(n);
        for (int i = 0; i < n; i++) {
            values.add(b == null ? alpha.get(i, 0) : alpha.get(i, 0).dividedBy(beta.get(i, 0)));
        }
        return new Eigen(values, left, right);
    }
}
