package org.maxstab.adapters;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Iteration;
import org.maxstab.Options;
import org.maxstab.Progress;
import org.maxstab.Status;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Monitor;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Sense;

/** One call of a host's {@code optimize}, with findings that stay readable after it has thrown. */
final class GuestRun {
    private final Meter meter;
    private final Sense sense;
    private final Bounds bounds;
    private final List<String> notes = new ArrayList<>();
    private @Nullable Evaluation best;
    private Status status = Status.STOPPED;
    private double bound = Double.POSITIVE_INFINITY;

    GuestRun(Meter meter, Sense sense, Bounds bounds) {
        this.meter = meter;
        this.sense = sense;
        this.bounds = bounds;
    }

    /** Maximizes a function that reports to the meter. */
    Host.Point search(ObjectiveFunction function, Options options, Budget budget) {
        ObjectiveFunction searched = bounds.isPartial() ? new FoldedFunction(function, bounds) : function;
        Search search = Search.of(searched, bounds.box().orElse(null), options)
                .withBudget(budget.until(() -> !meter.isOpen()))
                .withMonitor(new Relay(options, budget));

        Outcome outcome = search.chooseMaximizer().maximize(search);

        boolean ofUser = function instanceof UserFunction;
        best = !ofUser && outcome.best().isConfirmed()
                ? outcome.best()
                : meter.best().orElse(ofUser ? null : outcome.best());
        if (best != null) {
            conclude(search, outcome, best, ofUser);
        }
        if (meter.overrun().isPresent()) {
            throw meter.overrun().get();
        }
        return best().orElseThrow();
    }

    Optional<Host.Point> best() {
        return Optional.ofNullable(best)
                .or(meter::best)
                .map(found -> new Host.Point(bounds.fold(found.x()), sense.value(found.score())));
    }

    OptionalDouble bound() {
        return Double.isFinite(bound) ? OptionalDouble.of(sense.value(bound)) : OptionalDouble.empty();
    }

    Status status() {
        return status;
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Judges a point that was truly evaluated: the maximizer's own may be a stand-in for a refused evaluation. */
    private void conclude(Search search, Outcome outcome, Evaluation found, boolean ofUser) {
        try {
            status = search.statusOf(outcome.isLocal() ? outcome : Outcome.bounded(found, outcome.bound()));
        } catch (IllegalStateException e) {
            throw ofUser ? new InvalidProblemException("the gradient or the curvature bound is wrong", e) : e;
        }
        bound = Math.max(outcome.bound(), found.score());
        if (!found.isConfirmed()) {
            notes.add("The value is an unconfirmed estimate: the true value may be worse.");
        }
        if (!meter.isOpen()) {
            notes.add(
                    meter.overrun().isPresent()
                            ? "MaxEval or MaxIter ended the search."
                            : "The convergence checker ended the search.");
        }
        notes.addAll(outcome.notes());
    }

    /** Passes progress to the user's listener, and iterates to the meter. */
    private final class Relay implements Monitor {
        private final Options options;
        private final Budget budget;

        Relay(Options options, Budget budget) {
            this.options = options;
            this.budget = budget;
        }

        @Override
        public synchronized void progress(double score, double limit) {
            if (meter.isOpen()) {
                options.listener().accept(new Progress(budget.secondsUsed(), sense.value(score), sense.value(limit)));
            }
        }

        @Override
        public void iteration(Iteration row) {
            meter.row();
        }
    }
}
