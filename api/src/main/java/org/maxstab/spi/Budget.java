package org.maxstab.spi;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.maxstab.Options;

/** The one place that decides whether work may go on. Any thread may ask. */
public final class Budget {
    private final long startNanos;
    private final double limitSeconds;
    private final BooleanSupplier cancelled;

    private Budget(long startNanos, double limitSeconds, BooleanSupplier cancelled) {
        this.startNanos = startNanos;
        this.limitSeconds = limitSeconds;
        this.cancelled = cancelled;
    }

    /** Starts a budget that ends at the time limit, on cancellation, or when the calling thread is interrupted. */
    public static Budget start(Options options) {
        Thread caller = Thread.currentThread();
        BooleanSupplier flag = options.cancellation();
        Duration limit = options.timeLimit();
        return new Budget(
                System.nanoTime(),
                limit.toSeconds() + limit.toNanosPart() * 1e-9,
                () -> caller.isInterrupted() || flag.getAsBoolean());
    }

    /** Starts a budget that never ends, for work that is short and worthless unless finished. */
    public static Budget unlimited() {
        return new Budget(System.nanoTime(), Double.POSITIVE_INFINITY, () -> false);
    }

    /** Returns whether work may go on. */
    public boolean remains() {
        return secondsLeft() > 0 && !cancelled.getAsBoolean();
    }

    /** Returns the time since the start. */
    public double secondsUsed() {
        return (System.nanoTime() - startNanos) * 1e-9;
    }

    /** Returns the time until the limit; negative after it. */
    public double secondsLeft() {
        return limitSeconds - secondsUsed();
    }

    /** Returns a budget that ends with this one, or after this many more seconds if that is sooner. */
    public Budget atMost(double seconds) {
        return new Budget(startNanos, Math.min(limitSeconds, secondsUsed() + seconds), cancelled);
    }

    /** Returns a budget that ends with this one, or once the condition holds. */
    public Budget until(BooleanSupplier condition) {
        return new Budget(startNanos, limitSeconds, () -> cancelled.getAsBoolean() || condition.getAsBoolean());
    }
}
