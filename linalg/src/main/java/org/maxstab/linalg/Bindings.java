package org.maxstab.linalg;

import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * Loads the JNI bindings. As they load they run Java code, while Java 17 holds its one lock for all native libraries
 * (JDK-8266310). If that code used a class loader, it could deadlock with a thread that waits for a library inside the
 * loader, as when it opens the first jar. So the classes that the bindings ask for are loaded beforehand.
 */
public final class Bindings {
    /** Each line is a prefix, and the ends of the names that have it. A test holds the list complete. */
    private static final String CLASSES = """
            java. lang.Integer lang.NullPointerException nio.Buffer nio.charset.Charset
            org.bytedeco.javacpp. Loader$Helper Pointer$NativeDeallocator BytePointer ShortPointer IntPointer
            org.bytedeco.javacpp. LongPointer FloatPointer DoublePointer CharPointer BooleanPointer PointerPointer
            org.bytedeco.javacpp. BoolPointer CLongPointer SizeTPointer
            org.bytedeco.javacpp.chrono. Hours Minutes Seconds SecondsDouble SecondsFloat Milliseconds Microseconds
            org.bytedeco.javacpp.chrono. Nanoseconds HighResolutionTime HighResolutionDuration SteadyTime SteadyDuration
            org.bytedeco.javacpp.chrono. SystemTime SystemDuration
            """;

    /** Short against the tens of milliseconds in which another thread loads JavaCPP. */
    private static final long PAUSE_NANOS = 5_000_000;

    private Bindings() {}

    /** Loads what the bindings ask for. Call it before loading one by its path. */
    public static void prepare() {
        for (String line : CLASSES.split("\n", -1)) {
            String[] words = line.split(" ", -1);
            for (int k = 1; k < words.length; k++) {
                find(words[0] + words[k]);
            }
        }
        // Listing the nested classes loads them.
        var unusedBlas = openblas_nolapack.class.getClasses();
        var unusedLapack = openblas.class.getClasses();
        initializePointer();
    }

    static void load() {
        if (Bindings.class.getModule().isNamed()) {
            ModulePathNatives.expose();
        }
        prepare();
        Loader.load(openblas.class);
    }

    /**
     * The host may be starting JavaCPP too, in either of two orders: its first call into OpenBLAS takes the monitor of
     * Loader and then initializes Pointer, and its first Pointer does the reverse. We take the first order, and let a
     * thread that is on the second pass.
     */
    @SuppressWarnings("LockOnNonEnclosingClassLiteral")
    private static void initializePointer() {
        // Linking takes long, and must not come between the look at the other threads and the initialization.
        var unusedLinked = Pointer.class.getConstructors();
        while (true) {
            synchronized (Loader.class) {
                if (Thread.getAllStackTraces().values().stream()
                        .flatMap(Stream::of)
                        .noneMatch(frame -> frame.getMethodName().equals("<clinit>")
                                && frame.getClassName().equals(Pointer.class.getName()))) {
                    var unusedInitialized = new Pointer();
                    return;
                }
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private static void find(String name) {
        try {
            Class.forName(name, false, Loader.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            // The host has another version of JavaCPP, whose bindings do not ask for it.
        }
    }
}
