package org.maxstab.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.maxstab.Progress;
import org.maxstab.spi.Sense;

/** One line on a terminal that shows the time, the value, the bound and the gap. Elsewhere it writes nothing. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
    /** A solve that is quicker than this shows nothing. */
    private static final long REFRESH_MILLIS = 400;

    private final Console console;
    private final Sense sense;
    private final long startNanos = System.nanoTime();
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable Progress latest;
    private int shownLength;

    private ProgressLine(Console console, Sense sense) {
        this.console = console;
        this.sense = sense;
    }

    static ProgressLine start(Console console, Sense sense) {
        ProgressLine line = new ProgressLine(console, sense);
        if (console.isTerminal()) {
            Thread clock = new Thread(line::refreshUntilClosed, "maxstab-progress");
            clock.setDaemon(true);
            clock.start();
        }
        return line;
    }

    static String text(long seconds, @Nullable Progress progress, Sense sense) {
        if (progress == null) {
            return seconds + " s  working";
        }
        boolean valued = Double.isFinite(progress.value());
        boolean bounded = Double.isFinite(progress.bound());
        return seconds + " s  value " + (valued ? Digits.value(progress.value()) : "none yet")
                + (bounded ? "  bound " + Digits.bound(progress.bound(), sense) : "")
                + (valued && bounded ? "  gap " + Digits.gap(progress.value(), progress.bound()) : "");
    }

    @Override
    public void accept(Progress progress) {
        latest = progress;
    }

    @Override
    public synchronized void close() {
        closed.countDown();
        if (shownLength > 0) {
            show("");
            console.err().print('\r');
            console.err().flush();
        }
    }

    private void refreshUntilClosed() {
        try {
            while (!closed.await(REFRESH_MILLIS, TimeUnit.MILLISECONDS)) {
                refresh();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void refresh() {
        if (closed.getCount() > 0) {
            show(text(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos), latest, sense));
        }
    }

    private void show(String text) {
        // The two spaces also cover the ^C that a terminal echoes.
        console.err().print("\r" + text + " ".repeat(Math.max(0, shownLength + 2 - text.length())));
        console.err().flush();
        shownLength = text.length();
    }
}
