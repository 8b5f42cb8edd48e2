package org.maxstab.subspace;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxstab.Options;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;

/** The best point of the full function so far, and the lowest bound with the search that proved it. */
final class Bracket {
    private final Search search;
    private @Nullable Evaluation best;
    private @Nullable Evaluation confirmed;
    private double bound = Double.POSITIVE_INFINITY;
    private @Nullable Outcome proof;

    Bracket(Search search) {
        this.search = search;
    }

    /** Takes a point that was evaluated as well as it can be. */
    void takePoint(Evaluation point) {
        if (point.isConfirmed() && (confirmed == null || point.beats(confirmed))) {
            confirmed = point;
        }
        if (best == null || point.beats(best)) {
            best = point;
            report();
        }
    }

    /** Takes a bound, and returns whether it is now the proof. */
    boolean takeBound(Outcome outcome, double allowance) {
        boolean isLowest = outcome.bound() + allowance <= bound;
        if (isLowest) {
            bound = outcome.bound() + allowance;
            proof = outcome;
            report();
        }
        return isLowest;
    }

    /** Returns whether the gap is above the default tolerance, so that its last digits are not all that is missing. */
    boolean isWide() {
        return best != null && bound - best.score() > Options.defaults().relativeTolerance() * Math.abs(best.score());
    }

    /** Returns the point to report; there must be one. An estimate may be far too high, so it displaces no true design. */
    Evaluation design() {
        Evaluation highest = Objects.requireNonNull(best);
        boolean isShownBetter =
                confirmed == null || (!confirmed.isStable() && highest.isStable() && highest.isStabilityDecided());
        return isShownBetter ? highest : Objects.requireNonNull(confirmed);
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

    boolean hasConfirmedPoint() {
        return confirmed != null;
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
        if (estimate.isConfirmed() || best == null || (isFirst && confirmed == null)) {
            return !estimate.isConfirmed();
        }
        Evaluation sure = confirmed == null ? best : confirmed;
        return isFirst
                ? Math.min(estimate.score(), bound) > sure.score() + sure.roundingFloor()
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
        Evaluation shown = design();
        boolean local = proof != null && proof.isLocal();
        Outcome outcome = local ? Outcome.local(shown) : Outcome.bounded(shown, bound);
        if (proof != null) {
            outcome = proof.partition().map(outcome::withPartition).orElse(outcome);
            for (String note : proof.notes()) {
                outcome = isClosed() ? outcome : outcome.withNote(note);
            }
        }
        if (!best.isConfirmed()) {
            String subject = shown.isConfirmed()
                    ? "The point " + Arrays.toString(best.x()) + " may be better, but its value"
                    : "The value";
            return outcome.withNote(subject + " could not be confirmed: "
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
        double score = confirmed == null ? Double.NEGATIVE_INFINITY : confirmed.score();
        search.monitor().progress(score, Math.max(score, bound));
    }
}
