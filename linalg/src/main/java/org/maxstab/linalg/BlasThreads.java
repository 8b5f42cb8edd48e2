package org.maxstab.linalg;

import java.util.function.IntSupplier;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.bytedeco.openblas.presets.openblas_nolapack.MklSetNumThreadsLocal;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;
import org.jspecify.annotations.Nullable;
import org.maxstab.threads.Workers;

/**
 * Keeps OpenBLAS on one thread while any call of ours is under way, and then gives the host its setting back: there is
 * only one for the whole process. Threads of OpenBLAS would fight with {@link Workers}, and change the rounding.
 */
final class BlasThreads {
    /** JavaCPP holds a native function as two pointers. */
    private static final int FUNCTION_BYTES = 2 * Long.BYTES;

    /** The bindings have no getter. This type of function returns an int, and its argument does no harm. */
    private final MklSetNumThreadsLocal getter;

    private final SetNumThreads setter;
    private int calls;
    private int hostThreads = 1;

    /** What JavaCPP remembered as its last setting when we took the host's. */
    private int remembered;

    private BlasThreads(Pointer get, Pointer set) {
        getter = new MklSetNumThreadsLocal(unmanaged()).put(get);
        setter = new SetNumThreads(unmanaged()).put(set);
    }

    /** Returns null if the host has put another BLAS in the place of OpenBLAS. */
    static @Nullable BlasThreads find() {
        Pointer get = Loader.addressof("openblas_get_num_threads");
        Pointer set = Loader.addressof("openblas_set_num_threads");
        return get == null || set == null ? null : new BlasThreads(get, set);
    }

    int onOneThread(IntSupplier routine) {
        enter();
        try {
            return routine.getAsInt();
        } finally {
            leave();
        }
    }

    private synchronized void enter() {
        int threads = getter.call(0);
        if (threads != 1) {
            hostThreads = threads;
            remembered = openblas_nolapack.blas_get_num_threads();
            setter.call(1);
        }
        calls++;
    }

    /** A setting that the host made meanwhile stays. Only JavaCPP's memory tells a host's 1 from ours. */
    private synchronized void leave() {
        if (--calls == 0 && hostThreads != 1) {
            int latest = openblas_nolapack.blas_get_num_threads();
            if (getter.call(0) == 1) {
                setter.call(latest == remembered ? hostThreads : latest);
            }
            hostThreads = 1;
        }
    }

    /**
     * Returns room that is never freed. JavaCPP's own allocation fails once the host exceeds {@code maxBytes} or
     * {@code maxPhysicalBytes}, and is freed by the host's {@code PointerScope}.
     */
    private static Pointer unmanaged() {
        return Pointer.calloc(1, FUNCTION_BYTES);
    }
}
