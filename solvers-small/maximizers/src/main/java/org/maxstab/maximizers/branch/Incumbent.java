package org.maxstab.maximizers.branch;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.maxstab.Iteration;
import org.maxstab.maximizers.local.LocalSearch;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Search;

/** The best point so far, and the local searches that improve it. A good one closes boxes. Threads share it. */
final class Incumbent {
    /** Up to this many parameters, boxes are expected to close the gap. */
    private static final int FEW_PARAMETERS = 5;

    /** Local searches get this many evaluations for each box bounded: with few parameters, and with more. */
    private static final double SMALL_SHARE = 0.1;

    private static final double LARGE_SHARE = 50;

    /** With few parameters, local searches from other starts wait for this many boxes, which settle easy problems. */
    private static final int BOXES_BEFORE_ATTEMPTS = 200;

    /** A score whose rounding floor is above this fraction of it has no digit to trust. */
    private static final double NOISY = 0.5;

    private static final int ATTEMPTS_IF_NOISY = 8;

    private final Search search;
    private final LocalSearch local;
    private final AtomicInteger attempts = new AtomicInteger();
    private final AtomicLong evaluations = new AtomicLong(1);
    private volatile Evaluation best;
    private volatile @Nullable Evaluation polished;

    /** Evaluates the first points, whatever the budget. If an earlier search has tried them, its best one is enough. */
    Incumbent(Search search) {
        List<double[]> starts = search.previous()
                .map(earlier -> earlier.best().x())
                .map(x -> List.of(search.box().orElseThrow().clamp(x)))
                .orElseGet(search::firstPoints);
        this.search = search;
        local = new LocalSearch(search);
        best = search.function().evaluate(starts.get(0));
        trace(best);
        starts.stream().skip(1).forEach(x -> offer(local.confirm(x)));
    }

    Evaluation best() {
        return best;
    }

    /** Returns the bound at or below which a box is closed. */
    double level() {
        return search.level(best);
    }

    long evaluations() {
        return evaluations.get() + local.evaluations();
    }

    /** A noisy best point closes boxes that hold true designs, so local searches look for one. */
    void attemptIfNoisy() {
        while (isNoisy(best)
                && best.isStable()
                && attempts.get() < ATTEMPTS_IF_NOISY
                && search.budget().remains()) {
            attempt();
        }
    }

    /** Descends from the best point, unless that was done. */
    void polish() {
        if (!best.equals(polished) && search.budget().remains()) {
            offer(local.polish(best, search.budget()));
            polished = best;
        }
    }

    /** Evaluates a point whose estimate is promising, and polishes it if it is clearly the best so far. */
    void consider(double[] x, double estimate) {
        Evaluation before = best;
        double tolerance = search.tolerance(before);
        double leastGain = tolerance / 10; // Less would hardly move the level, so it is not worth an evaluation.
        // Under a cutoff the boxes close above the best point, and nothing below the cutoff matters.
        double level = search.level(before);
        double promising = level > before.score() + tolerance ? level : before.score() + leastGain;
        if (!(estimate > promising) || !search.budget().remains()) {
            return;
        }
        evaluations.incrementAndGet();
        // The estimate of a closed box is just its bound, so a quick look saves most exact evaluations.
        Evaluation quick = before.isStable()
                ? search.function().estimate(x, null)
                : search.function().evaluate(x);
        if (before.isStable() && !(quick.score() > promising)) {
            return;
        }
        Evaluation exact = quick.isConfirmed() || !before.isStable()
                ? quick
                : search.function().evaluate(x);
        if (offer(exact) && exact.score() > before.score() + tolerance / 2) {
            polish();
        }
    }

    /** Runs one more local search from a fresh start, if local searches have had less than their share of the work. */
    boolean attemptIfDue(long boxes) {
        boolean few = search.function().dimension() <= FEW_PARAMETERS;
        double share = few ? SMALL_SHARE * (boxes - BOXES_BEFORE_ATTEMPTS) : LARGE_SHARE * boxes;
        if (local.evaluations() + attempts.get() >= share) {
            return false;
        }
        attempt();
        return true;
    }

    void attempt() {
        offer(local.attempt(attempts.getAndIncrement(), search.budget()));
    }

    private synchronized boolean offer(Evaluation candidate) {
        // An estimate may be far too high, so it must not replace a true value.
        boolean isEstimate = best.isConfirmed()
                && !candidate.isConfirmed()
                && (best.isStable() || !search.budget().remains());
        if (isEstimate || !isBetter(candidate)) {
            return false;
        }
        best = candidate;
        trace(candidate);
        return true;
    }

    /** At a huge gain the score is noise. Such a point must not replace a true design, nor keep its place against one. */
    private boolean isBetter(Evaluation candidate) {
        if (best.isStable() && isNoisy(candidate) && !isNoisy(best)) {
            return candidate.beats(best) && candidate.score() - candidate.roundingFloor() >= best.score();
        }
        if (candidate.isStable() && isNoisy(best) && !isNoisy(candidate)) {
            return candidate.score() > best.score() - best.roundingFloor();
        }
        return candidate.beats(best);
    }

    private static boolean isNoisy(Evaluation point) {
        return !point.isConfirmed() || point.roundingFloor() > NOISY * Math.abs(point.score());
    }

    private void trace(Evaluation point) {
        search.monitor()
                .iteration(new Iteration(0, point.x(), point.z().orElse(null), Double.NaN, point.score(), Double.NaN));
    }
}
