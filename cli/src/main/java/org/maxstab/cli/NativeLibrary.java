package org.maxstab.cli;

import java.util.List;
import java.util.Optional;
import org.maxstab.linalg.Native;

/** Loads OpenBLAS on a second thread, while the arguments and the inputs are read. */
final class NativeLibrary extends Thread {
    private NativeLibrary() {
        super("maxstab-load");
        setDaemon(true);
    }

    static void startLoadingFor(String[] args) {
        if (args.length > 1 && !args[0].equals("plugins") && !List.of(args).contains("--help")) {
            new NativeLibrary().start();
        }
    }

    /** Explains a failure, if it is that the library could not be loaded. */
    static Optional<String> failureBehind(Throwable failure) {
        if (!(failure instanceof LinkageError)) {
            return Optional.empty();
        }
        try {
            Native.load();
            return Optional.empty();
        } catch (LinkageError e) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            return Optional.of(
                    "cannot load the bundled OpenBLAS (on Linux it needs glibc 2.35): " + cause.getMessage());
        }
    }

    @Override
    public void run() {
        try {
            Native.load();
        } catch (LinkageError e) {
            // The first computation meets the same failure, and reports it.
        }
    }
}
