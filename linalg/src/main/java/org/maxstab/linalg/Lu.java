package org.maxstab.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrf2_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrs_work;
import static org.maxstab.linalg.Native.BY_COLUMNS;
import static org.maxstab.linalg.Native.option;

import java.util.function.IntSupplier;

/** The LU factors of a square matrix, with partial pivoting. */
public final class Lu {
    private final Dense factors;
    private final int[] pivots;
    private final boolean singular;

    public Lu(Dense a) {
        int n = a.rows();
        Dense.requireEqual(n, a.columns());
        factors = a.copy();
        pivots = new int[n];
        double[] entries = Native.finite(factors.data());
        IntSupplier getrf = Native.needsGetrf2(n)
                ? () -> LAPACKE_zgetrf2_work(BY_COLUMNS, n, n, entries, n, pivots)
                : () -> LAPACKE_zgetrf_work(BY_COLUMNS, n, n, entries, n, pivots);
        singular = n > 0 && Native.call("zgetrf", getrf) > 0;
    }

    /** Returns whether a pivot is exactly zero, so that a solve would fail. */
    public boolean isSingular() {
        return singular;
    }

    /** Returns the X with A X = B. */
    public Dense solve(Dense b) {
        return solve('N', b);
    }

    /** Returns the X with A* X = B. */
    public Dense solveAdjoint(Dense b) {
        return solve('C', b);
    }

    private Dense solve(char form, Dense b) {
        int n = factors.rows();
        Dense.requireEqual(n, b.rows());
        if (singular) {
            throw new NumericalException("a matrix is singular");
        }
        Dense x = b.copy();
        if (x.data().length > 0) {
            Native.check(
                    "zgetrs",
                    () -> LAPACKE_zgetrs_work(
                            BY_COLUMNS, option(form), n, b.columns(), factors.data(), n, pivots, x.data(), n));
        }
        return x;
    }
}
