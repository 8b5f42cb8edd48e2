package org.maxstab.cli;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.linalg.Native;

/**
 * Loads OpenBLAS, as far as is safe on a second thread while the arguments and the inputs are read.
 *
 * <p>If the property {@code maxstab.natives} names a folder into which JavaCPP has unpacked its Linux libraries, they
 * are loaded from there directly. That saves JavaCPP's search of the jars and the system, which is most of its cost.
 *
 * <p>The JNI bindings are never loaded on the second thread. They run Java code while Java 17 holds its one lock for
 * all libraries, which deadlocks with a thread that opens its first jar.
 */
final class NativeLibrary {
    private static final String BLAS = "libopenblas_nolapack.so.0";
    private static final List<String> BINDINGS =
            List.of("libjnijavacpp.so", "libjniopenblas_nolapack.so", "libjniopenblas.so");

    /** The JVM initializes a class once, and makes other threads wait for it. */
    private static final class Unpacked {
        static final @Nullable File FOLDER = linkedFolder();

        private Unpacked() {}
    }

    private NativeLibrary() {}

    /** Starts loading, unless the command line plainly needs no computation. */
    static void startLoadingFor(String[] args) {
        if (args.length > 1 && !args[0].equals("plugins") && !List.of(args).contains("--help")) {
            Thread loader = new Thread(NativeLibrary::folder, "maxstab-load");
            loader.setDaemon(true);
            loader.start();
        }
    }

    /** Finishes loading. No computation may start before. */
    static void await() {
        try {
            File folder = folder();
            if (folder != null) {
                for (String binding : BINDINGS) {
                    System.load(new File(folder, binding).getPath());
                }
            }
            Native.load();
        } catch (LinkageError e) {
            throw new Unavailable(e);
        }
    }

    private static @Nullable File folder() {
        return Unpacked.FOLDER;
    }

    /** Loads OpenBLAS itself and JavaCPP's classes. Returns null if the search must be left to JavaCPP. */
    private static @Nullable File linkedFolder() {
        String name = System.getProperty("maxstab.natives");
        if (name == null) {
            return null;
        }
        File folder = new File(name).getAbsoluteFile();
        for (String binding : BINDINGS) {
            if (!new File(folder, binding).isFile()) {
                return null;
            }
        }
        try {
            System.load(new File(folder, BLAS).getPath());
            System.setProperty("org.bytedeco.javacpp.loadlibraries", "false");
            Class.forName("org.bytedeco.javacpp.Pointer");
            Class.forName("org.bytedeco.openblas.global.openblas");
            return folder;
        } catch (UnsatisfiedLinkError | ClassNotFoundException e) {
            return null;
        }
    }

    /** The library does not run on this machine. */
    static final class Unavailable extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        Unavailable(LinkageError cause) {
            super("cannot load the bundled OpenBLAS, which on Linux needs glibc 2.35: " + cause.getMessage(), cause);
        }
    }
}
