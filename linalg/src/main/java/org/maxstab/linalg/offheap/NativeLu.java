package org.maxstab.linalg.offheap;

import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrf2_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrs_work;
import static org.maxstab.linalg.Native.BY_COLUMNS;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.maxstab.linalg.Native;

/** The LU factors of a complex matrix outside the heap. A zero pivot is no error: the solves then overflow. */
public final class NativeLu implements AutoCloseable {
    private final int n;
    private final NativeMatrix triangles;
    private final IntBuffer pivots;

    /** Overwrites the matrix, and owns it. */
    public NativeLu(NativeMatrix matrix) {
        n = matrix.rows();
        triangles = matrix;
        pivots = IntBuffer.allocate(n);
        try {
            Native.call(
                    "zgetrf",
                    () -> Native.needsGetrf2(n)
                            ? LAPACKE_zgetrf2_work(BY_COLUMNS, n, n, matrix.finiteData(), n, pivots)
                            : LAPACKE_zgetrf_work(BY_COLUMNS, n, n, matrix.finiteData(), n, pivots));
        } catch (RuntimeException e) {
            matrix.close();
            throw e;
        }
    }

    /** Overwrites a vector with the solution, or that of the adjoint system. */
    public void solve(double[] vector, boolean adjoint) {
        if (vector.length != 2 * n) {
            throw new IllegalArgumentException("a vector does not have " + n + " entries");
        }
        byte form = Native.option(adjoint ? 'C' : 'N');
        Native.check(
                "zgetrs",
                () -> LAPACKE_zgetrs_work(
                        BY_COLUMNS, form, n, 1, triangles.data(), n, pivots, DoubleBuffer.wrap(vector), n));
    }

    @Override
    public void close() {
        triangles.close();
    }
}
