package org.maxstab.linalg.sparse;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrf2_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dlaswp_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrf2_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zlaswp_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zpotrf_work;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasConjTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zherk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ztrsm;
import static org.maxstab.linalg.Native.BY_COLUMNS;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.maxstab.linalg.Native;

/** Eliminates the complete rows of large fronts by LAPACK and BLAS, on a copy in native memory. */
final class FrontBlas implements AutoCloseable {
    /** Below this many multiplications, the calls and their copies cost more than plain loops. */
    private static final double SMALL_FRONT = 4000;

    /** The complex numbers 1 and -1, which precede the front. */
    private static final double[] SCALARS = {1, 0, -1, 0, 0, 0, 0, 0};

    private final Front front;
    private final boolean real;
    private Pointer memory;
    private int capacity;
    private double[] multipliers = {};

    FrontBlas(Front front) {
        Native.load();
        this.front = front;
        real = front.width == 1;
        memory = new Pointer();
    }

    boolean pays() {
        return (double) front.complete * front.size * front.size > SMALL_FRONT;
    }

    /**
     * Eliminates by LU, with row interchanges inside the pivot block. Returns false, and leaves the front as it was, if
     * that block is singular or a multiplier under it exceeds the limit.
     */
    boolean eliminate(double largestMultiplier) {
        int m = front.size;
        int p = front.complete;
        load();
        IntPointer swaps = new IntPointer(memory).position(2 * (SCALARS.length + (long) capacity));
        if (Native.call("getrf", () -> factorPivotBlock(swaps)) > 0) {
            return false;
        }
        if (p < m) {
            divide(CblasRight, CblasUpper, CblasNoTrans, CblasNonUnit, m - p, p, at(p, 0));
            if (!multipliersAreBelow(largestMultiplier)) {
                return false;
            }
            Native.check(
                    "laswp",
                    () -> real
                            ? LAPACKE_dlaswp_work(BY_COLUMNS, m - p, at(0, p), m, 1, p, swaps, 1)
                            : LAPACKE_zlaswp_work(BY_COLUMNS, m - p, at(0, p), m, 1, p, swaps, 1));
            divide(CblasLeft, CblasLower, CblasNoTrans, CblasUnit, p, m - p, at(0, p));
            Native.run(this::subtractProduct);
        }
        at(0, 0).get(front.entries, 0, front.at(0, m));
        int[] swappedWith = new int[p];
        swaps.get(swappedWith);
        for (int k = 0; k < p; k++) {
            int row = front.rows[k];
            front.rows[k] = front.rows[swappedWith[k] - 1];
            front.rows[swappedWith[k] - 1] = row;
        }
        return true;
    }

    /**
     * Eliminates by Cholesky, in the lower triangle alone. Returns false, and leaves the front as it was, if the pivot
     * block is not positive definite.
     */
    boolean eliminateDefinite() {
        int m = front.size;
        int p = front.complete;
        load();
        byte lower = Native.option('L');
        int info = Native.call(
                "potrf",
                () -> real
                        ? LAPACKE_dpotrf_work(BY_COLUMNS, lower, p, at(0, 0), m)
                        : LAPACKE_zpotrf_work(BY_COLUMNS, lower, p, at(0, 0), m));
        if (info > 0) {
            return false;
        }
        if (p < m) {
            divide(CblasRight, CblasLower, CblasConjTrans, CblasNonUnit, m - p, p, at(p, 0));
            if (real) {
                Native.run(() ->
                        cblas_dsyrk(BY_COLUMNS, CblasLower, CblasNoTrans, m - p, p, -1, at(p, 0), m, 1, at(p, p), m));
            } else {
                Native.run(() ->
                        cblas_zherk(BY_COLUMNS, CblasLower, CblasNoTrans, m - p, p, -1, at(p, 0), m, 1, at(p, p), m));
            }
        }
        at(0, 0).get(front.entries, 0, front.at(0, m));
        return true;
    }

    @Override
    public void close() {
        Pointer.free(memory);
        memory = new Pointer();
        capacity = 0;
    }

    /** Copies the front to native memory, which has room after it for the interchanges. */
    private void load() {
        if (capacity < front.entries.length) {
            close();
            long bytes = (long) Double.BYTES * (SCALARS.length + front.entries.length + Front.MAX_SIZE);
            Pointer fresh = Pointer.malloc(bytes);
            if (fresh == null || fresh.isNull()) {
                throw new OutOfMemoryError("no native memory for a front of " + bytes + " bytes");
            }
            memory = fresh;
            capacity = front.entries.length;
            offset(0).put(SCALARS);
        }
        at(0, 0).put(front.entries, 0, front.at(0, front.size));
    }

    private int factorPivotBlock(IntPointer swaps) {
        int m = front.size;
        int p = front.complete;
        if (Native.needsGetrf2(p)) {
            return real
                    ? LAPACKE_dgetrf2_work(BY_COLUMNS, p, p, at(0, 0), m, swaps)
                    : LAPACKE_zgetrf2_work(BY_COLUMNS, p, p, at(0, 0), m, swaps);
        }
        return real
                ? LAPACKE_dgetrf_work(BY_COLUMNS, p, p, at(0, 0), m, swaps)
                : LAPACKE_zgetrf_work(BY_COLUMNS, p, p, at(0, 0), m, swaps);
    }

    private boolean multipliersAreBelow(double limit) {
        int p = front.complete;
        if (multipliers.length < front.at(0, p)) {
            multipliers = new double[front.at(0, p)];
        }
        at(0, 0).get(multipliers, 0, front.at(0, p));
        for (int j = 0; j < p; j++) {
            for (int k = front.at(p, j), end = front.at(0, j + 1); k < end; k++) {
                if (!(Math.abs(multipliers[k]) <= limit)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void subtractProduct() {
        int m = front.size;
        int p = front.complete;
        int q = m - p;
        int plain = CblasNoTrans;
        if (real) {
            cblas_dgemm(BY_COLUMNS, plain, plain, q, q, p, -1, at(p, 0), m, at(0, p), m, 1, at(p, p), m);
        } else {
            cblas_zgemm(BY_COLUMNS, plain, plain, q, q, p, offset(2), at(p, 0), m, at(0, p), m, offset(0), at(p, p), m);
        }
    }

    /** Multiplies a block by the inverse of a triangle of the pivot block. */
    private void divide(int side, int triangle, int form, int diagonal, int rows, int columns, DoublePointer block) {
        int m = front.size;
        if (real) {
            Native.run(() ->
                    cblas_dtrsm(BY_COLUMNS, side, triangle, form, diagonal, rows, columns, 1, at(0, 0), m, block, m));
        } else {
            Native.run(() -> cblas_ztrsm(
                    BY_COLUMNS, side, triangle, form, diagonal, rows, columns, offset(0), at(0, 0), m, block, m));
        }
    }

    private DoublePointer at(int row, int column) {
        return offset(SCALARS.length + (long) front.at(row, column));
    }

    private DoublePointer offset(long doubles) {
        return new DoublePointer(memory).getPointer(doubles);
    }
}
