package org.maxstab.cli;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import sun.misc.Signal;

/**
 * Turns Ctrl-C, or a request to terminate, into a flag that ends the solve. A shutdown hook would not do: it hides a
 * second Ctrl-C, which quits at once.
 */
final class Interrupts implements BooleanSupplier {
    /** Tools such as {@code timeout} signal both the process and its group. That is one request, not two. */
    private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** Shells report death by a signal as this plus its number. */
    private static final int SIGNAL_STATUS = 128;

    private final Console console;
    private volatile boolean requested;
    private long requestNanos;

    private Interrupts(Console console) {
        this.console = console;
    }

    static Interrupts listen(Console console) {
        Interrupts interrupts = new Interrupts(console);
        for (String name : console.isProcess() ? List.of("INT", "TERM") : List.<String>of()) {
            try {
                Signal.handle(new Signal(name), interrupts::handle);
            } catch (IllegalArgumentException e) {
                // The JVM was told to leave signals alone, as by -Xrs.
            }
        }
        return interrupts;
    }

    @Override
    public boolean getAsBoolean() {
        return requested;
    }

    private synchronized void handle(Signal signal) {
        if (!requested) {
            requestNanos = System.nanoTime();
            if (console.isTerminal()) {
                console.err().println();
                console.error("stopping with the best so far; Ctrl-C again quits without it");
            }
            requested = true;
        } else if (System.nanoTime() - requestNanos > REPEAT_NANOS) {
            Runtime.getRuntime().halt(SIGNAL_STATUS + signal.getNumber());
        }
    }
}
