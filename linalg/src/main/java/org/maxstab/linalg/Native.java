package org.maxstab.linalg;

import org.bytedeco.openblas.global.openblas;

/** Loads OpenBLAS, and guards every call into it. */
public final class Native {
    /** LAPACKE's and CBLAS's code for storage by columns. */
    public static final int BY_COLUMNS = 102;

    static {
        if (Native.class.getModule().isNamed()) {
            ModulePathNatives.expose();
        }
        // With more BLAS threads the LU routines overflow a Java thread's stack. Work is spread from Java instead.
        openblas.blas_set_num_threads(1);
    }

    private Native() {}

    /** Makes sure that the library is loaded and single-threaded. Call it before any direct use of OpenBLAS. */
    public static void load() {}

    /** Loads the library, and refuses input on which LAPACK would return NaN without a word, or never return. */
    public static double[] finite(double[] values) {
        double zero = 0;
        for (double value : values) {
            zero += value * 0;
        }
        if (zero != 0) {
            throw new NumericalException("a matrix overflowed: scale the data or narrow the bounds");
        }
        return values;
    }

    /** Checks the {@code info} of a LAPACK routine for which any nonzero value is a failure. */
    public static void check(String routine, int info) {
        if (info < 0) {
            throw new IllegalStateException(routine + " refused its argument " + -info);
        }
        if (info > 0) {
            throw new NumericalException(routine + " did not converge (info = " + info + ")");
        }
    }

    /** Returns LAPACK's one-letter option. */
    public static byte option(char letter) {
        return (byte) letter;
    }
}
