package org.maxstab.maximizers.local;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.ParameterSizes;
import org.maxstab.spi.Search;
import org.maxstab.spi.Stabilizer;
import org.maxstab.threads.Once;

/**
 * Descents by nonsmooth BFGS, each after a phase that seeks a stable point, as in Burke, Henrion, Lewis and Overton's
 * HIFOO. It departs from that in three ways: steps are scaled by the plant, a descent runs on quick estimates and is
 * confirmed at its end, and rounding counts against a point. Several threads may use it at once.
 */
public final class LocalSearch {
    /** Without a box, a point's rounding floor counts this many times against it, which keeps the gains meaningful. */
    private static final double NOISE_WEIGHT = 100;

    /** A step that gains less than this fraction of the search's own tolerance is next to nothing. */
    private static final double STEP_GAIN = 0.01;

    /** A descent starts BFGS afresh at most this often: after a stall, or after an estimate proved too hopeful. */
    private static final int MAX_ROUNDS = 6;

    /** The stabilizing phase gives up when its steps gain less than this fraction of the margin. */
    private static final double MARGIN_TOLERANCE = 1e-6;

    /** The weights of the successive barriers, as fractions of the score. */
    private static final double[] BARRIERS = {1e-1, 1e-2, 1e-3, 1e-5};

    /** A descent ends early enough for this many exact evaluations, so that its end can be confirmed. */
    private static final double RESERVE = 2;

    /** The reserve is at most this share of the time limit, since a first evaluation also prepares the function. */
    private static final double MAX_RESERVE = 0.25;

    /** An evaluation quicker than this many seconds needs no reserve. */
    private static final double QUICK = 0.25;

    private static final int BASE_WORK = 600; // Evaluations of a descent: line searches at kinks take many.
    private static final int WORK_PER_PARAMETER = 100; // BFGS needs more steps with each dimension.

    private final Search search;
    private final ObjectiveFunction function;
    private final @Nullable ObjectiveFunction margin;
    private final @Nullable Box box;
    private final LongAdder evaluations = new LongAdder();
    private volatile double confirmSeconds;
    private final Once<Starts> starts = new Once<>();

    public LocalSearch(Search search) {
        this.search = search;
        this.function = search.function();
        this.box = search.box().orElse(null);
        this.margin = function.capability(Stabilizer.class)
                .map(Stabilizer::stabilityMargin)
                .orElse(null);
    }

    /** Descends once, stabilizing first. The result is confirmed, and no worse than the start truly is. */
    public Evaluation polish(Evaluation start, Budget budget) {
        Evaluation confirmed = start.isConfirmed() ? start : confirm(start.x());
        Evaluation end = descend(confirmed, budget);
        return end.beats(confirmed) ? end : confirmed;
    }

    /**
     * Descends from the index-th start of the seeded sequence, on the calling thread. If the function cannot be
     * evaluated there, the result is unconfirmed and scores minus infinity.
     */
    public Evaluation attempt(int index, Budget budget) {
        return descend(confirm(starts().point(index)), budget);
    }

    /** Returns how often the function and its stability margin were evaluated. */
    public long evaluations() {
        return evaluations.sum();
    }

    /** Descends from the index-th seeded neighbour of a good point. */
    Evaluation attemptNear(Evaluation from, int index, Budget budget) {
        return descend(confirm(starts().near(from.x(), index)), budget);
    }

    /** Returns the score less what rounding may have added; minus infinity where the score gives no direction. */
    double merit(Evaluation at) {
        if ((margin != null && !at.isStable()) || (box == null && starts().isRemote(at.x()))) {
            return Double.NEGATIVE_INFINITY;
        }
        return at.score() - (box == null ? NOISE_WEIGHT : 1) * at.roundingFloor();
    }

    /** Returns whether a point is the better one. An estimate displaces no true design. */
    boolean improves(Evaluation candidate, Evaluation best) {
        if (best.isConfirmed() && best.isStable() && !candidate.isConfirmed()) {
            return false;
        }
        return merit(candidate) == merit(best) ? candidate.beats(best) : merit(candidate) > merit(best);
    }

    /** Returns whether the budget leaves room for a step and the confirmation after it. */
    boolean hasTime(Budget budget) {
        double left = budget.secondsLeft();
        double reserve = Math.min(RESERVE * confirmSeconds, MAX_RESERVE * (left + budget.secondsUsed()));
        return budget.remains() && (confirmSeconds < QUICK || left > reserve);
    }

    /** Returns the most evaluations of one descent. */
    int workLimit() {
        return BASE_WORK + WORK_PER_PARAMETER * function.dimension();
    }

    boolean hasHugeGains(Evaluation at) {
        return box == null && starts().isHuge(at.x());
    }

    private Evaluation descend(Evaluation start, Budget whole) {
        Budget budget = whole.until(() -> !hasTime(whole));
        Evaluation best = margin == null || start.isStable() ? start : stabilize(margin, start, budget);
        Evaluation from = best;
        boolean mayUseBarrier = true;
        int workLeft = workLimit();
        for (int round = 0; round < MAX_ROUNDS && workLeft > 0 && mayDescend(from, budget); round++) {
            BfgsRound bfgs = new BfgsRound(function, this::merit, from, evaluations);
            Evaluation top = bfgs.run(starts(), stepTolerance(), workLeft, at -> false, budget);
            workLeft -= bfgs.evaluations();
            Evaluation reached = top.isConfirmed() ? top : confirm(top.x());
            boolean misled = top.score() - reached.score() > search.tolerance(reached);
            boolean gained = merit(reached) - merit(from) > search.tolerance(reached);
            best = improves(reached, best) ? reached : best;
            if (margin != null && mayUseBarrier && bfgs.endedAtInstability() && mayDescend(reached, budget)) {
                mayUseBarrier = false;
                reached = followBarrier(margin, reached, budget);
                best = improves(reached, best) ? reached : best;
            } else if (!misled && !gained) {
                break;
            }
            from = reached;
        }
        return best;
    }

    /** Backs away from the edge of stability, and approaches it again under ever weaker barriers. */
    private Evaluation followBarrier(ObjectiveFunction stabilityMargin, Evaluation start, Budget budget) {
        int work = workLimit() / 3; // For each stage, which starts near its end.
        Evaluation at = start;
        for (int stage = 0; stage < BARRIERS.length && budget.remains(); stage++) {
            Barrier barrier = new Barrier(function, stabilityMargin, BARRIERS[stage] * Math.abs(at.score()));
            double tolerance = BARRIERS[stage] / 1000; // Well below what the barrier itself shifts the score by.
            double[] x = at.x();
            Evaluation from = guarded(x, () -> barrier.evaluate(x));
            at = new BfgsRound(barrier, this::merit, from, evaluations)
                    .run(starts(), tolerance, work, top -> false, budget)
                    .detail(Evaluation.class)
                    .orElse(at);
        }
        return confirm(at.x());
    }

    private double stepTolerance() {
        double loosest = 1e-4; // Relative. Steps along a kink gain little each, so a looser one would stop too soon.
        return STEP_GAIN * Math.min(search.options().relativeTolerance(), loosest);
    }

    private boolean mayDescend(Evaluation from, Budget budget) {
        return Double.isFinite(merit(from)) && budget.remains();
    }

    /** Returns the first clearly stable point on the way up the margin, or else the start. */
    private Evaluation stabilize(ObjectiveFunction stabilityMargin, Evaluation start, Budget budget) {
        if (!budget.remains()) {
            return start;
        }
        int work = workLimit() / 4; // For each of two rounds, so that a hopeless start costs half a descent.
        Evaluation top = guarded(start.x(), () -> stabilityMargin.estimate(start.x(), null));
        for (int round = 0; round < 2 && Double.isFinite(top.score()) && !isClearlyStable(top); round++) {
            top = new BfgsRound(stabilityMargin, at -> at.score() - at.roundingFloor(), top, evaluations)
                    .run(starts(), MARGIN_TOLERANCE, work, LocalSearch::isClearlyStable, budget);
        }
        Evaluation end = top.score() > 0 ? confirm(top.x()) : start;
        return end.isStable() ? end : start;
    }

    private static boolean isClearlyStable(Evaluation margin) {
        return margin.score() > NOISE_WEIGHT * margin.roundingFloor();
    }

    /** Evaluates a point in full. Where the function fails, the result is unconfirmed and scores minus infinity. */
    public Evaluation confirm(double[] x) {
        double began = search.budget().secondsUsed();
        Evaluation exact = guarded(x, () -> function.evaluate(x));
        confirmSeconds = search.budget().secondsUsed() - began;
        return exact;
    }

    private Evaluation guarded(double[] x, Supplier<Evaluation> evaluate) {
        evaluations.increment();
        try {
            return evaluate.get();
        } catch (ArithmeticException badPoint) {
            return Evaluation.of(x, Double.NEGATIVE_INFINITY, new double[x.length])
                    .withStable(false)
                    .withConfirmed(false);
        }
    }

    private Starts starts() {
        return starts.get(() -> new Starts(search.options(), box, typicalSizes()));
    }

    private double[] typicalSizes() {
        double[] sizes = new double[function.dimension()];
        Arrays.setAll(sizes, j -> box == null ? 1 : box.width(j) / 2);
        return function.capability(ParameterSizes.class)
                .or(() -> (margin == null ? function : margin).capability(ParameterSizes.class))
                .map(ParameterSizes::typicalSizes)
                .orElse(sizes);
    }
}
