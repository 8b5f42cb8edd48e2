package org.maxstab.subspace;

import org.jspecify.annotations.Nullable;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;

/** The best point of the full function so far, and the lowest bound with the search that proved it. */
final class Bracket {
    private final Search search;
    private @Nullable Evaluation best;
    private double bound = Double.POSITIVE_INFINITY;
    private @Nullable Outcome proof;

    Bracket(Search search) {
        this.search = search;
    }

    /** Takes a point that was evaluated as well as it can be. */
    void takePoint(Evaluation point) {
        if (best == null || point.beats(best)) {
            best = point;
            report();
        }
    }

    void takeBound(Outcome outcome, double allowance) {
        if (outcome.bound() + allowance <= bound) {
            bound = outcome.bound() + allowance;
            proof = outcome;
            report();
        }
    }

    /** Returns the bound at or below which the search is done. */
    double level() {
        return best == null ? Double.NEGATIVE_INFINITY : search.level(best);
    }

    boolean isClosed() {
        return best != null && bound <= level();
    }

    /** Returns whether the bound leaves little room above this point. */
    boolean isNearlyClosedBy(Evaluation point) {
        return bound - point.score() <= 2 * ReducedSearch.MODERATE * Math.abs(point.score()) + search.tolerance(point);
    }

    boolean hasPoint() {
        return best != null;
    }

    boolean isConfirmed() {
        return best != null && best.isConfirmed();
    }

    boolean hasStablePoint() {
        return best != null && best.isStable();
    }

    boolean isProvedUnstable() {
        return bound == Double.NEGATIVE_INFINITY;
    }

    /** Returns whether the gap is closed on the flat zero of the unstable points, but a stable one is not excluded. */
    boolean lacksOnlyProofOfInstability() {
        return best != null && !best.isStable() && best.score() == 0 && isClosed() && !isProvedUnstable();
    }

    /** Returns whether an optimistic estimate leaves room for a gain that matters. At a first point, any gain does. */
    boolean isWorthConfirming(Evaluation estimate, boolean isFirst) {
        if (estimate.isConfirmed() || best == null) {
            return !estimate.isConfirmed();
        }
        return isFirst
                ? Math.min(estimate.score(), bound) > best.score() + best.roundingFloor()
                : estimate.score() > best.score() + ReducedSearch.SHARE * search.tolerance(best);
    }

    /**
     * Returns the outcome; there must be a point.
     *
     * @param stalled whether the search ended because nothing more could be gained
     */
    Outcome outcome(boolean stalled) {
        if (best == null) {
            throw new IllegalStateException("no point was evaluated");
        }
        boolean local = proof != null && proof.isLocal();
        Outcome outcome = local ? Outcome.local(best) : Outcome.bounded(best, bound);
        if (proof != null) {
            outcome = proof.partition().map(outcome::withPartition).orElse(outcome);
            for (String note : proof.notes()) {
                outcome = isClosed() ? outcome : outcome.withNote(note);
            }
        }
        if (!best.isConfirmed()) {
            return outcome.withNote("The value could not be confirmed: "
                    + (search.budget().remains()
                            ? "the system is too large for a proof, or too near the boundary."
                            : "the solve was stopped first."));
        }
        if (local) {
            return outcome.withNote("The reduced problems have no bound, so nothing was proved.");
        }
        return stalled && !isClosed()
                ? outcome.withNote(
                        "The subspace stopped growing with the gap still open: the tolerance is below rounding.")
                : outcome;
    }

    private void report() {
        double score = best == null || !best.isConfirmed() ? Double.NEGATIVE_INFINITY : best.score();
        search.monitor().progress(score, Math.max(score, bound));
    }
}
