package org.maxstab.maximizers.branch;

import org.maxstab.spi.Budget;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;

/** One search by branch and bound, with the parts that it is handed. */
record BranchSearch(Search search, BoxQueue queue, Halving halving, BoxWorkers workers, Incumbent incumbent) {
    /** The witnesses of a box take at most about this much memory, on a small problem. */
    private static final long BYTES_OF_A_PROOF = 8192;

    /** The rule for halving. */
    interface Halving {
        /** Returns the side to halve of a box that was bounded and stays open. Any thread may ask. */
        int side(Node node);
    }

    /** Who bounds the boxes. */
    interface BoxWorkers {
        /**
         * Halves and bounds the queue's boxes, and tells the incumbent of their points, until none is above its level
         * or the budget ends. Each box that was taken is then back in the queue, whole or halved, open or closed.
         */
        void refine(BranchSearch parts, Budget budget);

        /** Returns how many boxes were bounded so far. */
        long boxes();
    }

    Outcome run() {
        Budget budget = search.budget().until(this::isOutOfMemory);
        incumbent.polish();
        incumbent.attemptIfNoisy();
        double level;
        // A better point with less rounding can lower the level, below boxes that were closed before.
        do {
            level = incumbent.level();
            workers.refine(this, budget);
            incumbent.polish();
        } while (incumbent.level() != level && budget.remains() && queue.reopenAbove(incumbent.level()));
        return outcome();
    }

    private boolean isOutOfMemory() {
        return search.options().certificate()
                && workers.boxes() * BYTES_OF_A_PROOF > Runtime.getRuntime().maxMemory();
    }

    private Outcome outcome() {
        Outcome outcome = Outcome.bounded(incumbent.best(), queue.bound())
                .withEvaluations(incumbent.evaluations() + workers.boxes())
                .withState(queue.tree());
        if (search.options().certificate()) {
            outcome = outcome.withPartition(queue.root.proof().piece());
        }
        if (queue.bound() > incumbent.level() && search.budget().remains()) {
            return outcome.withNote(
                    isOutOfMemory()
                            ? "The search stopped because the certificate filled the memory."
                            : "The gap stays open on boxes too small to halve: the tolerance is below rounding.");
        }
        return outcome;
    }
}
