package org.maxstab.subspace;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Iteration;
import org.maxstab.Options;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Monitor;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;

/** Maximizes one reduced function after another, each from where the last left off, with as much effort as it is worth. */
final class ReducedSearch {
    /** The share of the user's tolerance that a reduced search may use up. */
    static final double SHARE = 0.25;

    /** The relative tolerance while the reduced function is still far from the full one. */
    private static final double LOOSE = 0.05;

    /** The least tolerance before the two functions agree, which is enough to tell the highest peak. */
    static final double MODERATE = 5e-3;

    /** The boxes of a first search, for each parameter. */
    private static final int FIRST_BOXES = 40;

    /** The iterates of a first search by support functions, for each parameter. On a flat ridge they need millions. */
    private static final int FIRST_ITERATES = 10_000;

    private static final int GROWTH = 4; // Of the effort when more is asked: the earlier searches then cost a third.
    private static final double DECAY = 0.8; // Of the boxes, after a maximum that took them all and proved too high.

    /** A search of this many boxes costs about as much as an exact evaluation of a large system. */
    private static final int MANY_BOXES = 1000;

    private final Search outer;
    private final double tight;
    private final double loosest;
    private final double firstBoxes;
    private double tolerance;
    private double boxes;
    private double iterates;
    private boolean cutShort;
    private volatile double gamma = Double.NaN;
    private @Nullable Box unfinished;
    private @Nullable Outcome last;
    private String lastMaximizer = "";

    ReducedSearch(Search outer) {
        this.outer = outer;
        boolean published = outer.options().preset() == Options.Preset.PAPER;
        tight = SHARE * outer.options().relativeTolerance();
        loosest = published ? tight : Math.max(tight, LOOSE);
        tolerance = loosest;
        int dimension = outer.function().dimension();
        firstBoxes = published ? Double.POSITIVE_INFINITY : FIRST_BOXES * dimension;
        boxes = firstBoxes;
        iterates = FIRST_ITERATES * dimension;
    }

    /** Searches until the effort is spent, or the bound is at most the cutoff. */
    Outcome maximize(ObjectiveFunction reduced, double cutoff, Budget budget) {
        Box box = outer.box().orElseThrow();
        Optional<BoxBound> bound = reduced.capability(BoxBound.class).filter(own -> own.appliesTo(box));
        CountedFunction function = new CountedFunction(reduced, bound.orElse(null), true);
        double boxLimit = boxes;
        double iterateLimit = iterates;
        AtomicLong rows = new AtomicLong();
        BooleanSupplier spent = () -> function.boxes() >= boxLimit || rows.get() >= iterateLimit;
        Search search = Search.of(function, box, options())
                .withBudget(budget.until(spent))
                .withCutoff(cutoff)
                .withMonitor(new Monitor() {
                    @Override
                    public void iteration(Iteration row) {
                        gamma = row.gamma();
                        rows.incrementAndGet();
                    }
                });
        GlobalMaximizer maximizer = search.chooseMaximizer();
        Outcome outcome = maximizer.maximize(
                last != null && maximizer.id().equals(lastMaximizer) ? search.withPrevious(last) : search);
        cutShort = spent.getAsBoolean();
        unfinished = function.lastOpenBox()
                .filter(open -> cutShort && boxLimit >= MANY_BOXES)
                .orElse(null);
        last = outcome;
        lastMaximizer = maximizer.id();
        return outcome;
    }

    /** Asks the next search for a relative tolerance, or the user's, and returns whether that is more than the last gave. */
    boolean tighten(double wanted) {
        double next = Math.min(tolerance, Math.max(tight, wanted));
        boolean more = cutShort || next < tolerance;
        boxes *= more ? GROWTH : 1;
        iterates *= cutShort ? GROWTH : 1;
        tolerance = next;
        return more;
    }

    /** Notes by what fraction the full function fell short of the last maximum. More precision than that is wasted. */
    void relax(double shortfall) {
        tolerance = Math.max(tight, Math.min(loosest, shortfall > MODERATE ? shortfall : MODERATE));
        boxes = Math.max(firstBoxes, boxes * (cutShort ? DECAY : 1));
    }

    /** Returns a box that the last search left open, if that spent many boxes. */
    Optional<Box> unfinished() {
        return Optional.ofNullable(unfinished);
    }

    /** Returns the curvature bound of the last search; NaN if it used none. */
    double gamma() {
        return gamma;
    }

    private Options options() {
        Options given = outer.options();
        Options options = given.withMaximizer("auto").withExpansion("auto").withRelativeTolerance(tolerance);
        OptionalDouble absolute = given.absoluteTolerance();
        return absolute.isPresent() ? options.withAbsoluteTolerance(SHARE * absolute.getAsDouble()) : options;
    }
}
