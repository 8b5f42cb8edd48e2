package org.maxstab.maximizers.support;

import java.util.Arrays;
import org.maxstab.Box;
import org.maxstab.Iteration;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;

/**
 * One search by support functions with one gamma: evaluate where the envelope peaks, and add the support
 * there. A support from a quick estimate is as valid as any, so only the highest point is evaluated in full.
 */
final class SupportSearch {
    /** The candidate is evaluated in full each time the iterations have grown by this factor, to report true progress. */
    private static final int CONFIRMATION_SPACING = 8;

    /** Squaring and the gradient's rounding move a support by less than this fraction of its terms. */
    private static final double ROUND_UP = 1 + 32 * Rounding.EPSILON;

    /** A score must beat a support by this fraction to refute gamma: objectives minimize to a tolerance themselves. */
    private static final double REFUTATION = 1e-9;

    private static final double SECONDS_BETWEEN_REPORTS = 0.01; // As often as a Monitor expects.

    /** The envelope takes a quarter of the heap, up to 1 GiB, which leaves room for the function and other solves. */
    private static final long MAX_BYTES = 1L << 30;

    private final Search search;
    private final double gamma;
    private final boolean ofSquare;
    private final boolean isProof;
    private final Envelope envelope;
    private Evaluation best;

    /** The highest estimate since the last full evaluation, or else the best. */
    private Evaluation candidate;

    private boolean candidateIsEstimate;
    private long iterations;
    private double lastReport = Double.NEGATIVE_INFINITY;

    /** A score lies above a support, so that gamma is too small. */
    static final class Refuted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refuted(Evaluation point, double allowed) {
            super("the score " + point.score() + " at " + Arrays.toString(point.x())
                    + " lies above the support functions, which allow " + allowed + " there");
        }
    }

    /**
     * Starts from a point of the box that was evaluated in full, and at which {@link #givesSupport} holds.
     *
     * @param isProof whether gamma is known to hold, so that bounds may be reported
     */
    SupportSearch(Search search, Box box, Evaluation first, double gamma, boolean ofSquare, boolean isProof) {
        this.search = search;
        this.gamma = gamma;
        this.ofSquare = ofSquare;
        this.isProof = isProof;
        this.best = first;
        this.candidate = first;
        long bytes = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 4);
        this.envelope = new Envelope(box, support(first), ofSquare, bytes, search.budget()::remains);
        trace(first, Double.NaN);
    }

    /** Returns whether the score and the gradient are finite, even when they are multiplied. */
    static boolean givesSupport(Evaluation at) {
        return Double.isFinite(4 * at.score() * (Math.abs(at.score()) + Vectors.norm(at.gradient())));
    }

    Evaluation best() {
        return best;
    }

    long evaluations() {
        return iterations;
    }

    /** Iterates until the gap closes, or something stops it. */
    Outcome run(long maxIterations) {
        boolean advances = true;
        long confirmationDue = CONFIRMATION_SPACING;
        while (advances
                && !isClosedBy(best)
                && iterations < maxIterations
                && search.budget().remains()) {
            double modelValue = envelope.bound();
            Evaluation trial = estimate(envelope.peak());
            trace(trial, modelValue);
            advances = givesSupport(trial) && envelope.lowerPeak(checked(trial));
            if (!advances || trial.beats(candidate)) {
                candidate = trial.beats(candidate) || !candidateIsEstimate ? trial : candidate;
                candidateIsEstimate = true;
            }
            if (!advances || isClosedBy(candidate) || iterations >= confirmationDue) {
                advances |= confirmCandidate();
                confirmationDue = Math.max(confirmationDue, CONFIRMATION_SPACING * iterations);
            }
            advances &= envelope.isOpen() && !isLostInRounding();
            report();
        }
        confirmCandidate();
        return outcome(advances);
    }

    private boolean isClosedBy(Evaluation point) {
        return envelope.bound() <= search.level(point);
    }

    /** Returns whether little but the rounding allowance is left of the gap. */
    private boolean isLostInRounding() {
        double leastGap = 1.25 * best.roundingFloor(); // Each support adds one floor, which is only ever approached.
        return envelope.bound() - best.score() <= leastGap + (ROUND_UP - 1) * Math.abs(best.score());
    }

    private Evaluation estimate(double[] x) {
        iterations++;
        Evaluation fresh = search.function().estimate(x, null);
        if (!fresh.beats(candidate) || fresh.isConfirmed()) {
            return fresh;
        }
        Evaluation followed = search.function().estimate(x, best);
        return fresh.beats(followed) ? followed : fresh;
    }

    /** Evaluates the candidate in full, and returns whether that lowered the envelope. */
    private boolean confirmCandidate() {
        if (!candidateIsEstimate) {
            return false;
        }
        Evaluation exact =
                candidate.isConfirmed() ? candidate : search.function().evaluate(candidate.x());
        boolean wasTooHigh = exact.score() < candidate.score() - candidate.roundingFloor();
        best = exact.beats(best) ? exact : best;
        candidate = best;
        candidateIsEstimate = false;
        boolean lowered = wasTooHigh && givesSupport(exact) && envelope.lower(checked(exact));
        requireBelow(best, envelope.bound());
        return lowered;
    }

    /** Returns the support at a point, after checking it against the best. */
    private Support checked(Evaluation at) {
        Support support = support(at);
        requireBelow(best, envelope.allowedBy(support, best.x()));
        return support;
    }

    private Support support(Evaluation at) {
        double score = at.score();
        double value = ofSquare ? ROUND_UP * score * score + Double.MIN_NORMAL : score;
        double[] gradient = Vectors.scale(at.gradient(), ofSquare ? 2 * score : 1);
        return new Support(at.x(), value, gradient, ROUND_UP * gamma, at.roundingFloor());
    }

    private static void requireBelow(Evaluation point, double allowed) {
        double margin = point.roundingFloor() + REFUTATION * Math.abs(point.score());
        if (point.isConfirmed() && point.score() - margin > allowed) {
            throw new Refuted(point, allowed);
        }
    }

    private Outcome outcome(boolean advances) {
        Outcome outcome = Outcome.bounded(best, Math.max(best.score(), envelope.bound()));
        if (isClosedBy(best) || advances || !search.budget().remains()) {
            return outcome;
        }
        return outcome.withNote(
                envelope.isOpen()
                        ? "The support functions cannot be lowered further in floating point."
                        : "The support functions filled their share of memory"
                                + (best.isStable() ? "." : "; they cannot prove that no point is stable."));
    }

    private void trace(Evaluation at, double modelValue) {
        search.monitor().iteration(new Iteration(0, at.x(), at.z().orElse(null), modelValue, at.score(), gamma));
    }

    private void report() {
        double now = search.budget().secondsUsed();
        if (now - lastReport >= SECONDS_BETWEEN_REPORTS) {
            lastReport = now;
            search.monitor().progress(best.score(), isProof ? envelope.bound() : Double.POSITIVE_INFINITY);
        }
    }
}
