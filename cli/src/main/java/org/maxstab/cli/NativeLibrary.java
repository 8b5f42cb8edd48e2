package org.maxstab.cli;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.maxstab.linalg.Bindings;
import org.maxstab.linalg.Native;

/**
 * Loads OpenBLAS on a second thread while the arguments and the inputs are read.
 *
 * <p>If the property {@code maxstab.natives} names a folder into which JavaCPP has unpacked its Linux libraries, they
 * are loaded from there directly. That saves JavaCPP's search of the jars and the system, which is most of its cost.
 */
final class NativeLibrary {
    private static final String BLAS = "libopenblas_nolapack.so.0";
    private static final List<String> BINDINGS =
            List.of("libjnijavacpp.so", "libjniopenblas_nolapack.so", "libjniopenblas.so");

    /** The JVM initializes a class once, and makes other threads wait for it. */
    private static final class Loaded {
        static final Optional<LinkageError> FAILURE = load();

        private Loaded() {}
    }

    private NativeLibrary() {}

    /** Starts loading, unless the command line plainly needs no computation. */
    static void startLoadingFor(String[] args) {
        if (args.length > 1 && !args[0].equals("plugins") && !List.of(args).contains("--help")) {
            Thread loader = new Thread(NativeLibrary::failure, "maxstab-load");
            loader.setDaemon(true);
            loader.start();
        }
    }

    /** Finishes loading. No computation may start before. */
    static void await() {
        if (failure().isPresent()) {
            throw new Unavailable(failure().get());
        }
    }

    private static Optional<LinkageError> failure() {
        return Loaded.FAILURE;
    }

    private static Optional<LinkageError> load() {
        try {
            String name = System.getProperty("maxstab.natives");
            if (name != null) {
                loadFrom(new File(name).getAbsoluteFile());
            }
            Native.load();
            return Optional.empty();
        } catch (LinkageError e) {
            return Optional.of(e);
        }
    }

    /** Leaves the search to JavaCPP if the folder does not serve. */
    private static void loadFrom(File folder) {
        for (String binding : BINDINGS) {
            if (!new File(folder, binding).isFile()) {
                return;
            }
        }
        try {
            System.load(new File(folder, BLAS).getPath());
        } catch (UnsatisfiedLinkError e) {
            return;
        }
        System.setProperty("org.bytedeco.javacpp.loadlibraries", "false");
        Bindings.prepare();
        for (String binding : BINDINGS) {
            System.load(new File(folder, binding).getPath());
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
