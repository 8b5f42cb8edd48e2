package org.maxstab.subspace;

import org.jspecify.annotations.Nullable;
import org.maxstab.Iteration;
import org.maxstab.Options;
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

    /** The boxes of a first search, for each parameter. */
    private static final int FIRST_BOXES = 40;

    private final Search outer;
    private final double tight;
    private final double firstBoxes;
    private double tolerance;
    private double boxes;
    private boolean cutShort;
    private volatile double gamma = Double.NaN;
    private @Nullable Outcome last;
    private String lastMaximizer = "";

    ReducedSearch(Search outer) {
        this.outer = outer;
        boolean published = outer.options().preset() == Options.Preset.PAPER;
        tight = SHARE * outer.options().relativeTolerance();
        tolerance = published ? tight : Math.max(tight, LOOSE);
        firstBoxes = published
                ? Double.POSITIVE_INFINITY
                : FIRST_BOXES * outer.function().dimension();
        boxes = firstBoxes;
    }

    /** Searches until the effort is spent, or the bound is at most the cutoff. */
    Outcome maximize(ObjectiveFunction reduced, double cutoff, Budget budget) {
        Metered function = new Metered(reduced);
        double ration = boxes;
        Search search = Search.of(function, outer.box().orElseThrow(), options())
                .withBudget(budget.until(() -> function.boxes() >= ration))
                .withCutoff(cutoff)
                .withMonitor(new Monitor() {
                    @Override
                    public void iteration(Iteration row) {
                        gamma = row.gamma();
                    }
                });
        GlobalMaximizer maximizer = search.chooseMaximizer();
        Outcome outcome = maximizer.maximize(
                last != null && maximizer.id().equals(lastMaximizer) ? search.withPrevious(last) : search);
        cutShort = function.boxes() >= ration;
        last = outcome;
        lastMaximizer = maximizer.id();
        return outcome;
    }

    /** Asks more of the next search, and returns whether there was more to ask. */
    boolean tryHarder() {
        boolean more = cutShort || tolerance > tight;
        boxes *= more ? 4 : 1;
        tolerance = tight;
        return more;
    }

    /** Notes that the full function fell short of the last maximum, so that proving that one was wasted work. */
    void relax() {
        boxes = Math.max(firstBoxes, boxes * (cutShort ? 0.8 : 1));
    }

    /** Returns the curvature bound of the last search; NaN if it used none. */
    double gamma() {
        return gamma;
    }

    private Options options() {
        Options given = outer.options();
        Options options = given.withMaximizer("auto").withExpansion("auto").withRelativeTolerance(tolerance);
        return given.absoluteTolerance().isPresent()
                ? options.withAbsoluteTolerance(
                        SHARE * given.absoluteTolerance().getAsDouble())
                : options;
    }
}
