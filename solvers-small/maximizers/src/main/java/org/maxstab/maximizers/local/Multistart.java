package org.maxstab.maximizers.local;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.threads.Workers;

/** One search by {@code local}: descents from fresh starts and from near the best point, until they gain no more. */
final class Multistart {
    /** A descent is idle unless it raises the best score by this fraction. */
    private static final double WORTHWHILE = 3e-4;

    /** The search ends after this many idle descents in a row, plus as many as came before them. */
    private static final int MAX_IDLE_DESCENTS = 40;

    /** While no stable point is known, this many times as many may be idle. */
    private static final int IDLE_FACTOR_IF_UNSTABLE = 8;

    /** The search also ends once this many fresh starts have ended at the best score. */
    private static final int AGREEMENTS = 10;

    private static final int FIRST_FRESH = 3; // Fresh starts in a row at first, until a point is worth staying near.
    private static final int MAX_DESCENTS = 400; // Ends a search that keeps gaining a little.

    /** Nor does it go on beyond the work of this many descents of the greatest length. */
    private static final int MAX_WORK = 50;

    private final Search search;
    private final LocalSearch local;
    private @Nullable Evaluation best;
    private int started;
    private int fresh;
    private int lastGain;
    private int agreements;

    Multistart(Search search) {
        this.search = search;
        this.local = new LocalSearch(search);
    }

    Outcome run() {
        int threads = search.options().threads();
        Workers.run(threads, threads, worker -> {
            for (Runnable descent = next(); descent != null; descent = next()) {
                descent.run();
            }
        });
        Outcome outcome = Outcome.local(result()).withEvaluations(local.evaluations());
        if (local.hasHugeGains(outcome.best())) {
            outcome = outcome.withNote(
                    "Some gains are very large for this system; with bounds, smaller ones may do nearly as well.");
        }
        return isDone() ? outcome : outcome.withNote("The search was cut short; more time may find a better point.");
    }

    /** Returns the next descent; null if there is none. The first is made even with no budget left. */
    private synchronized @Nullable Runnable next() {
        Budget budget = search.budget();
        if (started > 0 && (isDone() || !local.hasTime(budget))) {
            return null;
        }
        int index = started++;
        Evaluation from = best;
        if (from == null || !Double.isFinite(local.merit(from)) || index < FIRST_FRESH || index % 2 == 0) {
            int start = fresh++;
            return () -> record(local.attempt(start, budget), true);
        }
        boolean isUnfinished = lastGain >= index - 1;
        return () -> record(isUnfinished ? local.polish(from, budget) : local.attemptNear(from, index, budget), false);
    }

    private synchronized boolean isDone() {
        int maxIdle = best != null && best.isStable() ? MAX_IDLE_DESCENTS : MAX_IDLE_DESCENTS * IDLE_FACTOR_IF_UNSTABLE;
        return started >= Math.min(MAX_DESCENTS, maxIdle + 2 * lastGain)
                || agreements >= AGREEMENTS
                || (best != null && best.isStable() && local.evaluations() >= (long) MAX_WORK * local.workLimit());
    }

    private synchronized void record(Evaluation found, boolean isFresh) {
        Evaluation before = best;
        double gain = before == null ? Double.POSITIVE_INFINITY : local.merit(found) - local.merit(before);
        double worthwhile = WORTHWHILE * Math.abs(found.score()) + found.roundingFloor();
        if (gain > worthwhile) {
            lastGain = started;
            agreements = 0;
        } else if (isFresh && found.isStable() && gain >= -worthwhile) {
            agreements++;
        }
        if (before == null || local.improves(found, before)) {
            best = found;
            search.monitor().progress(found.score(), Double.POSITIVE_INFINITY);
        }
    }

    /** If no point could be evaluated, the function is asked once more, so that its failure reaches the user. */
    private synchronized Evaluation result() {
        Evaluation found = Objects.requireNonNull(best);
        boolean failed = !found.isConfirmed() && found.score() == Double.NEGATIVE_INFINITY;
        return failed ? search.function().evaluate(found.x()) : found;
    }
}
