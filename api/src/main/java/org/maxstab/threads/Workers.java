package org.maxstab.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** Runs work on several threads, the caller's among them. No thread outlives a call, even an interrupted one. */
public final class Workers {
    private Workers() {}

    /** Runs the jobs 0 to count - 1. After a failure no job starts, and the failure is thrown once all have ended. */
    public static void run(int threads, int count, IntConsumer job) {
        run(Math.min(threads, count) - 1, true, count, job);
    }

    /** Runs a job on another thread, which the caller's interrupts do not reach, and waits for it. */
    public static void runUninterrupted(Runnable job) {
        run(1, false, 1, k -> job.run());
    }

    private static void run(int newThreads, boolean callerWorks, int count, IntConsumer job) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                for (int k = next.getAndIncrement(); k < count && failure.get() == null; k = next.getAndIncrement()) {
                    job.accept(k);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        List<Thread> others = new ArrayList<>();
        for (int k = 0; k < newThreads; k++) {
            Thread thread = new Thread(work, "maxstab-worker");
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        if (callerWorks) {
            work.run();
        }
        others.forEach(Workers::join);
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
    }

    /** Waits without clearing the caller's interrupt flag, which the budget of the other threads reads. */
    private static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            if (interrupted || Thread.currentThread().isInterrupted()) {
                Thread.onSpinWait();
                continue;
            }
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
                Thread.currentThread().interrupt();
            }
        }
    }
}
