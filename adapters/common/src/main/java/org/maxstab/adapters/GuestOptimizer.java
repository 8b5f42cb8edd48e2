package org.maxstab.adapters;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Status;
import org.maxstab.spi.Budget;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** Our maximizers under a host's rules: what was set stays set from one call to the next. One thread uses it. */
public final class GuestOptimizer {
    private final Options options;
    private final Host host;
    private @Nullable Object identity;
    private @Nullable ToDoubleFunction<double[]> value;
    private @Nullable ProblemFunction own;
    private @Nullable UnaryOperator<double[]> gradient;
    private OptionalDouble givenGamma = OptionalDouble.empty();
    private @Nullable Curvature curvature;
    private @Nullable GuestRun last;

    /** A curvature bound, with the goal and the bounds of the call that gave it. For others it may be false. */
    private record Curvature(double gamma, Sense sense, Bounds bounds) {}

    /** Creates an optimizer that reports to this host. */
    public GuestOptimizer(Options options, Host host) {
        this.options = options.withPlugins(options.plugins());
        this.host = host;
    }

    /**
     * Sets the function. Another one than before voids the gradient and the curvature bound: with those of the old
     * function the proof would be false.
     *
     * @param function the host's object, by which to tell one function from another
     * @param problem what the function wraps, if it is one of ours
     */
    public void setFunction(Object function, ToDoubleFunction<double[]> values, @Nullable ProblemFunction problem) {
        if (identity != null && !identity.equals(function)) {
            gradient = null;
            curvature = null;
        }
        identity = function;
        value = values;
        own = problem;
    }

    /** Sets the gradient of a user's function. */
    public void setGradient(UnaryOperator<double[]> slopes) {
        gradient = slopes;
    }

    /** Sets the curvature bound of a user's function, for the goal and the bounds of this call. */
    public void setCurvature(double gamma) {
        givenGamma = OptionalDouble.of(gamma);
    }

    /** Returns the direction in which to search if the host names none: hosts then maximize. */
    public Sense defaultSense() {
        return own == null ? Sense.MAXIMIZE : own.objective().sense();
    }

    /** Begins a call. It inherits neither the findings of the last, nor a curvature bound that found no bounds. */
    public void begin() {
        last = null;
        givenGamma = OptionalDouble.empty();
    }

    /**
     * Searches, and returns the best point or throws the host's exception for a spent budget.
     *
     * @throws InvalidProblemException if something is missing, or does not fit
     */
    public Host.Point optimize(
            Sense sense, double @Nullable [] start, double @Nullable [] lower, double @Nullable [] upper) {
        last = null;
        if (value == null) {
            throw new InvalidProblemException("there is no ObjectiveFunction");
        }
        Bounds bounds = bounds(start, lower, upper);
        OptionalDouble gamma = gamma(sense, bounds);
        Options chosen = start == null ? options : options.withStart(start);
        Meter meter = new Meter(host, sense);
        GuestRun run = new GuestRun(meter, sense, bounds);
        last = run;
        if (own == null || sense != own.objective().sense()) {
            UserFunction function = new UserFunction(value, gradient(), gamma, sense, bounds, meter);
            return run.search(function, function.fitted(chosen), Budget.start(chosen));
        }
        Problem problem = bounds.box().map(own.problem()::withBounds).orElse(own.problem());
        Task task = Task.of(problem, chosen);
        ObjectiveFunction function = own.objective().bind(task);
        try {
            return run.search(new MeteredFunction(function, meter), task.options(), task.budget());
        } finally {
            function.close();
        }
    }

    /** Returns the best point of the last call. */
    public Optional<Host.Point> best() {
        return last == null ? Optional.empty() : last.best();
    }

    /** Returns the bound of the last call. */
    public OptionalDouble bound() {
        return last == null ? OptionalDouble.empty() : last.bound();
    }

    /** Returns the status of the last call. */
    public Status status() {
        return last == null ? Status.STOPPED : last.status();
    }

    /** Returns the notes of the last call. */
    public List<String> notes() {
        return last == null ? List.of() : last.notes();
    }

    private OptionalDouble gamma(Sense sense, Bounds bounds) {
        if (givenGamma.isPresent()) {
            curvature = new Curvature(givenGamma.getAsDouble(), sense, bounds);
        } else if (curvature != null && (curvature.sense != sense || !curvature.bounds.contains(bounds))) {
            curvature = null;
        }
        return curvature == null ? options.gamma() : OptionalDouble.of(curvature.gamma);
    }

    private UnaryOperator<double[]> gradient() {
        if (own != null) {
            return own::gradient;
        }
        if (gradient == null) {
            throw new InvalidProblemException("there is no ObjectiveFunctionGradient for this function:"
                    + " give one with it, or pass a MaxStabFunction itself as the ObjectiveFunction");
        }
        return gradient;
    }

    private Bounds bounds(double @Nullable [] start, double @Nullable [] lower, double @Nullable [] upper) {
        double[] first = start != null ? start : options.start().orElse(null);
        Bounds bounds;
        if (lower != null && upper != null) {
            bounds = new Bounds(lower, upper);
        } else if (own != null) {
            bounds = own.bounds();
        } else if (first != null) {
            bounds = Bounds.none(first.length);
        } else {
            throw new InvalidProblemException("there is neither an InitialGuess nor SimpleBounds");
        }
        int dimension = own == null ? bounds.dimension() : own.problem().dimension();
        if (dimension == 0) {
            throw new InvalidProblemException("there is nothing to tune");
        }
        if (bounds.dimension() != dimension) {
            throw new InvalidProblemException(
                    "there are " + bounds.dimension() + " ranges for " + dimension + " parameters");
        }
        if (first != null) {
            ProblemFunction.requirePoint("the start", first, dimension);
        }
        return bounds;
    }
}
