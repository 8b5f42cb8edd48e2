package org.maxstab.linalg.offheap;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgees;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeev;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgehrd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgges3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dggev3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dorghr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgees;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgeev;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgehrd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgges3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zggev3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zunghr;
import static org.maxstab.linalg.Native.BY_COLUMNS;
import static org.maxstab.linalg.Native.check;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;

/**
 * The cubic decompositions of square matrices outside the heap. Each overwrites its input. The matrices of one call have
 * the same size, at least 1, and are all real or all complex.
 */
public final class Lapack {
    private static final byte NO = 'N';
    private static final byte YES = 'V';

    private Lapack() {}

    /** Where LAPACK writes eigenvalues: as fractions, whose numerators a real routine splits in two arrays. */
    private record Values(int n, DoubleBuffer top, DoubleBuffer imaginary, DoubleBuffer bottom) {
        Values(int n) {
            this(n, DoubleBuffer.allocate(2 * n), DoubleBuffer.allocate(n), DoubleBuffer.allocate(2 * n));
        }

        /** Returns the finite ones. */
        List<Complex> read(boolean complex, boolean fractions) {
            List<Complex> values = new ArrayList<>();
            for (int i = 0; i < n; i++) {
                Complex z = complex ? entry(top, i) : new Complex(top.get(i), imaginary.get(i));
                values.add(fractions ? z.dividedBy(complex ? entry(bottom, i) : new Complex(bottom.get(i), 0)) : z);
            }
            values.removeIf(z -> !Double.isFinite(z.re() + z.im()));
            return values;
        }

        private static Complex entry(DoubleBuffer numbers, int i) {
            return new Complex(numbers.get(2 * i), numbers.get(2 * i + 1));
        }
    }

    /** Returns the finite eigenvalues of A - zB; a null B is the identity. */
    public static List<Complex> eigenvalues(NativeMatrix a, @Nullable NativeMatrix b) {
        int n = a.rows();
        Values w = new Values(n);
        DoubleBuffer s = a.finiteData();
        DoubleBuffer none = DoubleBuffer.allocate(2);
        if (b == null && a.isComplex()) {
            check("zgeev", () -> LAPACKE_zgeev(BY_COLUMNS, NO, NO, n, s, n, w.top, none, 1, none, 1));
        } else if (b == null) {
            check("dgeev", () -> LAPACKE_dgeev(BY_COLUMNS, NO, NO, n, s, n, w.top, w.imaginary, none, 1, none, 1));
        } else if (a.isComplex()) {
            DoubleBuffer t = like(a, b).finiteData();
            check("zggev3", () -> LAPACKE_zggev3(BY_COLUMNS, NO, NO, n, s, n, t, n, w.top, w.bottom, none, 1, none, 1));
        } else {
            DoubleBuffer t = like(a, b).finiteData();
            check(
                    "dggev3",
                    () -> LAPACKE_dggev3(
                            BY_COLUMNS, NO, NO, n, s, n, t, n, w.top, w.imaginary, w.bottom, none, 1, none, 1));
        }
        return w.read(a.isComplex(), b != null);
    }

    /** Overwrites A with the quasi-triangle U* A U, writes U, and returns the eigenvalues. */
    public static List<Complex> schur(NativeMatrix a, NativeMatrix vectors) {
        int n = a.rows();
        Values w = new Values(n);
        IntBuffer sorted = IntBuffer.allocate(1);
        DoubleBuffer u = like(a, vectors).data();
        if (a.isComplex()) {
            check("zgees", () -> LAPACKE_zgees(BY_COLUMNS, YES, NO, null, n, a.finiteData(), n, sorted, w.top, u, n));
        } else {
            check(
                    "dgees",
                    () -> LAPACKE_dgees(
                            BY_COLUMNS, YES, NO, null, n, a.finiteData(), n, sorted, w.top, w.imaginary, u, n));
        }
        return w.read(a.isComplex(), false);
    }

    /** Overwrites A with the upper Hessenberg matrix U* A U, and writes U. */
    public static void hessenberg(NativeMatrix a, NativeMatrix vectors) {
        int n = a.rows();
        DoubleBuffer h = a.finiteData();
        DoubleBuffer u = like(a, vectors).data();
        DoubleBuffer tau = DoubleBuffer.allocate(2 * n);
        boolean complex = a.isComplex();
        check(
                "gehrd",
                () -> complex
                        ? LAPACKE_zgehrd(BY_COLUMNS, n, 1, n, h, n, tau)
                        : LAPACKE_dgehrd(BY_COLUMNS, n, 1, n, h, n, tau));
        u.put(0, h, 0, h.capacity());
        check(
                "orghr",
                () -> complex
                        ? LAPACKE_zunghr(BY_COLUMNS, n, 1, n, u, n, tau)
                        : LAPACKE_dorghr(BY_COLUMNS, n, 1, n, u, n, tau));
        int width = complex ? 2 : 1;
        double[] zeros = new double[width * n];
        for (int j = 0; j + 2 < n; j++) {
            h.put(width * (j * n + j + 2), zeros, 0, width * (n - j - 2));
        }
    }

    /** Overwrites A and B with the quasi-triangle U* A V and the triangle U* B V, and returns the eigenvalues. */
    public static List<Complex> qz(NativeMatrix a, NativeMatrix b, NativeMatrix left, NativeMatrix right) {
        int n = a.rows();
        Values w = new Values(n);
        IntBuffer sorted = IntBuffer.allocate(1);
        DoubleBuffer s = a.finiteData();
        DoubleBuffer t = like(a, b).finiteData();
        DoubleBuffer u = like(a, left).data();
        DoubleBuffer v = like(a, right).data();
        if (a.isComplex()) {
            check(
                    "zgges3",
                    () -> LAPACKE_zgges3(
                            BY_COLUMNS, YES, YES, NO, null, n, s, n, t, n, sorted, w.top, w.bottom, u, n, v, n));
        } else {
            check(
                    "dgges3",
                    () -> LAPACKE_dgges3(
                            BY_COLUMNS,
                            YES,
                            YES,
                            NO,
                            null,
                            n,
                            s,
                            n,
                            t,
                            n,
                            sorted,
                            w.top,
                            w.imaginary,
                            w.bottom,
                            u,
                            n,
                            v,
                            n));
        }
        return w.read(a.isComplex(), true);
    }

    /** Returns the singular values, descending. */
    public static double[] singularValues(NativeMatrix a) {
        int n = a.rows();
        double[] values = new double[n];
        DoubleBuffer s = DoubleBuffer.wrap(values);
        DoubleBuffer none = DoubleBuffer.allocate(2);
        check(
                "gesdd",
                () -> a.isComplex()
                        ? LAPACKE_zgesdd(BY_COLUMNS, NO, n, n, a.finiteData(), n, s, none, 1, none, 1)
                        : LAPACKE_dgesdd(BY_COLUMNS, NO, n, n, a.finiteData(), n, s, none, 1, none, 1));
        return values;
    }

    private static NativeMatrix like(NativeMatrix model, NativeMatrix other) {
        if (other.data().capacity() != model.data().capacity() || other.rows() != model.rows()) {
            throw new IllegalArgumentException("two matrices differ in size or kind");
        }
        return other;
    }
}
