package org.maxstab.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_zgehrd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zhseqr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_ztrsyl;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zunghr;
import static org.maxstab.linalg.Native.BY_COLUMNS;
import static org.maxstab.linalg.Native.option;

/** Solves Lyapunov's equation, by the method of Bartels and Stewart. */
public final class Lyapunov {
    private Lyapunov() {}

    /** Returns an exactly Hermitian X for which A* X + X A is near a positive multiple of I, if the equation allows. */
    public static Dense solve(Dense a) {
        int n = a.rows();
        Dense.requireEqual(n, a.columns());
        Dense t = a.copy();
        double[] tau = new double[2 * n];
        Native.check("zgehrd", () -> LAPACKE_zgehrd(BY_COLUMNS, n, 1, n, Native.finite(t.data()), n, tau));
        Dense q = t.copy();
        Native.check("zunghr", () -> LAPACKE_zunghr(BY_COLUMNS, n, 1, n, q.data(), n, tau));
        Native.check(
                "zhseqr",
                () -> LAPACKE_zhseqr(BY_COLUMNS, option('S'), option('V'), n, 1, n, t.data(), n, tau, q.data(), n));
        Dense y = Dense.identity(n);
        double[] scale = new double[1];
        // An info of 1 says that close eigenvalues were perturbed; the caller checks the result anyway.
        Native.call(
                "ztrsyl",
                () -> LAPACKE_ztrsyl(
                        BY_COLUMNS, option('C'), option('N'), 1, n, n, t.data(), n, t.data(), n, y.data(), n, scale));
        Dense x = q.times(y).times(q.adjoint());
        return x.adjoint().addScaled(1, 0, x);
    }
}
