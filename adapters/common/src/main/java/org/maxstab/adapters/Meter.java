package org.maxstab.adapters;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Sense;

/**
 * Keeps a host's counters and checker informed of one search, from any thread. The host's exception for a spent budget
 * is held back, so that the maximizer can wind down and state its bound.
 *
 * <p>An iteration is a step of the maximizer: a better point, a bounded box, or a row of its trace.
 */
final class Meter {
    private final Host host;
    private final Sense sense;
    private volatile boolean open = true;
    private @Nullable RuntimeException overrun;
    private @Nullable Evaluation best;
    private @Nullable Evaluation formerBest;
    private @Nullable Evaluation bestConfirmed;
    private boolean stepCounted;

    Meter(Host host, Sense sense) {
        this.host = host;
        this.sense = sense;
    }

    /** Returns whether neither a limit nor the checker has ended the search. */
    boolean isOpen() {
        return open;
    }

    /** Counts an evaluation that is about to be made, and returns whether the host allows it. */
    synchronized boolean admit() {
        return count(host::countEvaluation);
    }

    /** Takes note of an evaluation, and returns it. */
    synchronized Evaluation record(Evaluation evaluation) {
        if (evaluation.isConfirmed() && (bestConfirmed == null || evaluation.beats(bestConfirmed))) {
            bestConfirmed = evaluation;
        }
        if (best == null) {
            best = evaluation;
        } else if (evaluation.beats(best)) {
            formerBest = best;
            best = evaluation;
            step();
        }
        return evaluation;
    }

    /** Counts an iteration, and shows the checker the last two best points. */
    synchronized void step() {
        stepCounted = true;
        if (count(host::countIteration) && best != null && formerBest != null && Double.isFinite(formerBest.score())) {
            open = !host.converged(point(formerBest), point(best));
        }
    }

    /** Counts a row of the trace as an iteration, unless the work that led to it was counted already. */
    synchronized void row() {
        if (!stepCounted) {
            step();
        }
        stepCounted = false;
    }

    synchronized Optional<Evaluation> best() {
        return Optional.ofNullable(bestConfirmed);
    }

    synchronized Optional<RuntimeException> overrun() {
        return Optional.ofNullable(overrun);
    }

    Host.Point point(Evaluation evaluation) {
        return new Host.Point(evaluation.x(), sense.value(evaluation.score()));
    }

    private boolean count(Runnable counter) {
        if (open) {
            try {
                counter.run();
            } catch (RuntimeException e) {
                overrun = e;
                open = false;
            }
        }
        return open;
    }
}
