package org.maxstab.cli;

import java.lang.reflect.Proxy;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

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
        if (console.isProcess()) {
            interrupts.install("INT", 2);
            interrupts.install("TERM", 15);
        }
        return interrupts;
    }

    @Override
    public boolean getAsBoolean() {
        return requested;
    }

    /** The JDK offers signals only through sun.misc, which javac will not name without a warning. */
    private void install(String name, int number) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object proxy = Proxy.newProxyInstance(
                    Interrupts.class.getClassLoader(), new Class<?>[] {handler}, (self, method, arguments) -> {
                        if (method.getDeclaringClass() == Object.class) {
                            return method.invoke(this, arguments);
                        }
                        handle(number);
                        return null;
                    });
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
        } catch (ReflectiveOperationException e) {
            // This JVM keeps its signals to itself, as with -Xrs, so Ctrl-C quits at once.
        }
    }

    private synchronized void handle(int signal) {
        if (!requested) {
            requestNanos = System.nanoTime();
            if (console.isTerminal()) {
                console.err().println();
                console.error("stopping with the best so far; Ctrl-C again quits without it");
            }
            requested = true;
        } else if (System.nanoTime() - requestNanos > REPEAT_NANOS) {
            Runtime.getRuntime().halt(SIGNAL_STATUS + signal);
        }
    }
}
