package org.maxstab.linalg;

import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.maxstab.threads.Workers;

/** Loads OpenBLAS, and guards every call into it. */
public final class Native {
    /** LAPACKE's and CBLAS's code for storage by columns. */
    public static final int BY_COLUMNS = 102;

    /** OpenBLAS keeps the LU of fewer than 10,000 entries on one thread, whatever its setting. */
    private static final int THREADED_LU = 100;

    private static final @Nullable BlasThreads THREADS;

    static {
        // JavaCPP unpacks under a file lock, which an interrupt would break, and with it its classes for good.
        Workers.runUninterrupted(Bindings::load);
        THREADS = BlasThreads.find();
    }

    private Native() {}

    /** Makes sure that the library is loaded. Call it before any direct use of JavaCPP. */
    public static void load() {}

    /** Refuses input on which LAPACK would return NaN without a word, or never return. */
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

    /** Calls a BLAS routine. */
    public static void run(Runnable routine) {
        call("BLAS", () -> {
            routine.run();
            return 0;
        });
    }

    /** Calls a LAPACK routine, and returns its {@code info}, which is not negative. */
    public static int call(String name, IntSupplier routine) {
        int info = THREADS == null ? routine.getAsInt() : THREADS.onOneThread(routine);
        if (info < 0) {
            throw new IllegalStateException(name + " refused its argument " + -info);
        }
        return info;
    }

    /** Calls a LAPACK routine for which any nonzero {@code info} is a failure. */
    public static void check(String name, IntSupplier routine) {
        int info = call(name, routine);
        if (info > 0) {
            throw new NumericalException(name + " did not converge (info = " + info + ")");
        }
    }

    /**
     * Returns whether an LU of this size must use {@code getrf2}, though it is a little slower. A host may turn threads
     * on at any moment, and the threaded {@code getrf} overflows the stack: it recurses with half a megabyte a level.
     */
    public static boolean needsGetrf2(int size) {
        return size >= THREADED_LU;
    }

    /** Returns LAPACK's one-letter option. */
    public static byte option(char letter) {
        return (byte) letter;
    }
}
