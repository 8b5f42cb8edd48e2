package org.maxstab.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_zgeqrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zungqr;
import static org.maxstab.linalg.Native.BY_COLUMNS;

/** The thin decomposition A = Q R: Q has orthonormal columns, and R is upper trapezoidal. */
public record Qr(Dense q, Dense r) {
    public static Qr of(Dense a) {
        int m = a.rows();
        int k = Math.min(m, a.columns());
        Dense factors = a.copy();
        double[] tau = reflect(factors);
        Dense q = factors.block(0, m, 0, k);
        if (k > 0) {
            Native.check("zungqr", () -> LAPACKE_zungqr(BY_COLUMNS, m, k, k, q.data(), m, tau));
        }
        return new Qr(q, triangle(factors));
    }

    /** Returns R alone. */
    public static Dense triangleOf(Dense a) {
        Dense factors = a.copy();
        reflect(factors);
        return triangle(factors);
    }

    /** Overwrites a matrix with R and the Householder vectors, and returns the reflectors' factors. */
    static double[] reflect(Dense a) {
        double[] tau = new double[2 * Math.min(a.rows(), a.columns())];
        if (tau.length > 0) {
            Native.check(
                    "zgeqrf",
                    () -> LAPACKE_zgeqrf(BY_COLUMNS, a.rows(), a.columns(), Native.finite(a.data()), a.rows(), tau));
        }
        return tau;
    }

    private static Dense triangle(Dense factors) {
        Dense r = factors.block(0, Math.min(factors.rows(), factors.columns()), 0, factors.columns());
        for (int j = 0; j < r.columns(); j++) {
            for (int i = j + 1; i < r.rows(); i++) {
                r.set(i, j, 0, 0);
            }
        }
        return r;
    }
}
