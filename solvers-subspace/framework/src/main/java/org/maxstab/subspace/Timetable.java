package org.maxstab.subspace;

import java.util.function.Supplier;
import org.maxstab.spi.Budget;

/** Keeps time for exact evaluations: at a pause early in the search, and at its end. */
final class Timetable {
    /** The search pauses after this share of the time limit. */
    private static final double BEFORE_PAUSE = 0.4;

    /** The end gets this many times the slowest evaluation so far, but from this share of the limit to half. */
    private static final double SLOWER = 1.3;

    private static final double LEAST_RESERVE = 0.03;

    /** The pause is near if it is at most this many times the time so far away. */
    private static final double NEAR = 2;

    private final Budget whole;
    private double slowest;
    private boolean hasPaused;

    Timetable(Budget whole) {
        this.whole = whole;
    }

    /** Returns the budget until the pause, or after that until the time that is kept for the end. */
    Budget budget() {
        double limit = whole.secondsLeft() + whole.secondsUsed();
        double reserve = Math.min(limit / 2, Math.max(LEAST_RESERVE * limit, SLOWER * slowest));
        return whole.atMost(whole.secondsLeft() - (hasPaused ? reserve : (1 - BEFORE_PAUSE) * limit));
    }

    boolean isPauseDue() {
        return !hasPaused && !budget().remains();
    }

    boolean isPauseNear() {
        return budget().secondsLeft() < NEAR * whole.secondsUsed();
    }

    void pause() {
        hasPaused = true;
    }

    /** Runs an evaluation, and notes how long it took. */
    <T> T timed(Supplier<T> evaluation) {
        double began = whole.secondsUsed();
        T found = evaluation.get();

        slowest = Math.max(slowest, whole.secondsUsed() - began);
        return found;
    }
}
