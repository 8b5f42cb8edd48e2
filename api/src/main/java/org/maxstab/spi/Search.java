package org.maxstab.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Status;
import org.maxstab.copies.Draft;

/** What a maximizer is asked to do. It is immutable; each {@code with} method returns a changed copy. */
public final class Search {
    /** The largest fraction of a score that its rounding floor may excuse. */
    private static final double NEGLIGIBLE_BESIDE_SCORE = 0.01;

    /** The same for a score of 0, as a fraction of its scale: the default relative tolerance. */
    private static final double NEGLIGIBLE_BESIDE_SCALE = 1e-6;

    /** The relative accuracy of a confirmed score, apart from its rounding floor. */
    private static final double ACCURACY = 1e-9;

    private final ObjectiveFunction function;
    private final @Nullable Box box;
    private final Options options;
    private final Extras extras;

    private static final class Extras extends Draft<Extras> {
        Budget budget = Budget.unlimited();
        Monitor monitor = new Monitor() {};

        @Nullable
        Outcome previous;

        double cutoff = Double.NEGATIVE_INFINITY;
    }

    private Search(ObjectiveFunction function, @Nullable Box box, Options options, Extras extras) {
        this.function = function;
        this.box = box;
        this.options = options;
        this.extras = extras;
    }

    /** Returns a search whose budget starts now. Without a box, only a local search is possible. */
    public static Search of(ObjectiveFunction function, @Nullable Box box, Options options) {
        if (box != null && box.dimension() != function.dimension()) {
            throw new InvalidProblemException(
                    "there are " + box.dimension() + " ranges for " + function.dimension() + " parameters");
        }
        return new Search(function, box, options, new Extras()).withBudget(Budget.start(options));
    }

    /** Sets the budget. */
    public Search withBudget(Budget limit) {
        return with(copy -> copy.budget = limit);
    }

    /** Sets who hears of progress. */
    public Search withMonitor(Monitor listener) {
        return with(copy -> copy.monitor = listener);
    }

    /**
     * Lets the maximizer go on from an earlier search of the same box, whose function was nowhere below this one. The
     * bounds of that search then still hold. Its outcome is used up.
     */
    public Search withPrevious(Outcome outcome) {
        return with(copy -> copy.previous = outcome);
    }

    /** Lets the maximizer stop once its bound is at most this score, whatever its own best is. */
    public Search withCutoff(double score) {
        return with(copy -> copy.cutoff = score);
    }

    /** Returns the function to maximize. */
    public ObjectiveFunction function() {
        return function;
    }

    /** Returns the box, if there is one. */
    public Optional<Box> box() {
        return Optional.ofNullable(box);
    }

    /** Returns the options. */
    public Options options() {
        return options;
    }

    /** Returns the budget. */
    public Budget budget() {
        return extras.budget;
    }

    /** Returns who hears of progress. */
    public Monitor monitor() {
        return extras.monitor;
    }

    /** Returns the earlier search that this one may go on from. */
    public Optional<Outcome> previous() {
        return Optional.ofNullable(extras.previous);
    }

    /**
     * Returns the points to try before any other: the user's start, the point nearest to 0, and the centre of the box.
     * No two are equal.
     */
    public List<double[]> firstPoints() {
        List<double[]> points = new ArrayList<>();
        Stream.of(options.start(), Optional.of(new double[function.dimension()]), box().map(Box::centre))
                .flatMap(Optional::stream)
                .map(x -> box == null ? x : box.clamp(x))
                .forEach(x -> {
                    if (points.stream().noneMatch(known -> Arrays.equals(known, x))) {
                        points.add(x);
                    }
                });
        return points;
    }

    /**
     * Returns the gap atol + rtol |score| above this evaluation at which a search ends. Where atol is a rounding floor
     * that is not negligible, that gap does not make it {@code optimal}.
     */
    public double tolerance(Evaluation best) {
        if (!Double.isFinite(best.score() + best.roundingFloor())) {
            return 0;
        }
        return options.absoluteTolerance().orElse(best.roundingFloor())
                + options.relativeTolerance() * Math.abs(best.score());
    }

    /** Returns the bound at or below which the search is done, given its best point. */
    public double level(Evaluation best) {
        // One step down, so that rounding the sum cannot leave a gap above the tolerance.
        return Math.max(extras.cutoff, Math.max(best.score(), Math.nextDown(best.score() + tolerance(best))));
    }

    /** Returns the maximizer that the options name, or else the one that suits best. */
    public GlobalMaximizer chooseMaximizer() {
        return options.plugins().choose(GlobalMaximizer.class, options.maximizer(), maximizer -> maximizer.suits(this));
    }

    /**
     * Returns what an outcome may claim. No maximizer sets a status itself.
     *
     * @throws IllegalStateException if the outcome's best point beats its own bound, so that a provider is wrong
     */
    public Status statusOf(Outcome outcome) {
        Evaluation best = outcome.best();
        if (outcome.isLocal()) {
            return Status.LOCAL;
        }
        if (outcome.bound() == Double.NEGATIVE_INFINITY && !(best.isStable() && best.isStabilityDecided())) {
            return Status.NO_STABLE_POINT;
        }
        if (!best.isConfirmed()) {
            return Status.STOPPED;
        }
        if (best.score() - best.roundingFloor() - ACCURACY * Math.abs(best.score())
                > Math.max(outcome.bound(), leastScore(outcome))) {
            throw new IllegalStateException("the score " + best + " beats the bound " + outcome.bound());
        }
        return outcome.bound() - best.score() <= tolerance(best) && isResolved(best) ? Status.OPTIMAL : Status.STOPPED;
    }

    /** A proof that no point is stable covers a marginal point that rounding made look stable, with the score 0. */
    private static double leastScore(Outcome outcome) {
        boolean marginal = Math.abs(outcome.best().score()) <= outcome.best().roundingFloor();
        return outcome.bound() == Double.NEGATIVE_INFINITY && marginal ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** Returns whether the rounding floor is negligible, or within what the user accepts. */
    private boolean isResolved(Evaluation best) {
        double size = Math.abs(best.score());
        double floor = best.roundingFloor();
        return options.absoluteTolerance().isPresent()
                || floor <= NEGLIGIBLE_BESIDE_SCORE * size
                || (size <= floor && floor <= NEGLIGIBLE_BESIDE_SCALE * best.scale());
    }

    private Search with(Consumer<Extras> change) {
        return new Search(function, box, options, extras.with(change));
    }
}
