package org.maxstab.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_zheev;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zpotrf;
import static org.maxstab.linalg.Native.BY_COLUMNS;
import static org.maxstab.linalg.Native.option;

/**
 * The eigenvalues and vectors of a Hermitian matrix. Every method here reads only the upper triangle.
 *
 * @param values ascending
 * @param vectors orthonormal columns
 */
public record Hermitian(double[] values, Dense vectors) {
    public static Hermitian of(Dense a) {
        return compute(a, 'V');
    }

    /** Returns the eigenvalues alone, ascending. */
    public static double[] valuesOf(Dense a) {
        return compute(a, 'N').values;
    }

    /** Returns whether a Cholesky factorization succeeds. */
    public static boolean isPositiveDefinite(Dense a) {
        Dense.requireEqual(a.rows(), a.columns());
        double[] entries = Native.finite(a.data().clone());
        int n = a.rows();
        return Native.call("zpotrf", () -> LAPACKE_zpotrf(BY_COLUMNS, option('U'), n, entries, Math.max(1, n))) == 0;
    }

    private static Hermitian compute(Dense a, char job) {
        int n = a.rows();
        Dense.requireEqual(n, a.columns());
        Dense vectors = a.copy();
        double[] values = new double[n];
        double[] entries = Native.finite(vectors.data());
        Native.check(
                "zheev", () -> LAPACKE_zheev(BY_COLUMNS, option(job), option('U'), n, entries, Math.max(1, n), values));
        return new Hermitian(values, vectors);
    }
}
