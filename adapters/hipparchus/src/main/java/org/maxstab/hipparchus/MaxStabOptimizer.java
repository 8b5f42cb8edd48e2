package org.maxstab.hipparchus;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.MultivariateOptimizer;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Status;
import org.maxstab.adapters.GuestOptimizer;
import org.maxstab.adapters.Host;
import org.maxstab.spi.Sense;

/**
 * The maximizers of maxstab as an optimizer of Hipparchus. The {@link ObjectiveFunction} is a {@link MaxStabFunction},
 * or your own with an {@link ObjectiveFunctionGradient} and, for a proof, a {@link Curvature} and finite bounds.
 *
 * <p>As with the host's own optimizers, {@code MaxEval} is 0 until it is given, exceeding it or {@code MaxIter} throws,
 * data stays set between calls, and one thread uses an instance. A new function needs its gradient and curvature given
 * again; so do, for the curvature, another goal and bounds that reach further.
 *
 * <p>After any call, one that threw too, {@link #getBest}, {@link #getBound} and {@link #getStatus} hold.
 */
public final class MaxStabOptimizer extends MultivariateOptimizer {
    private final GuestOptimizer guest;

    /** Creates an optimizer with the default options. */
    public MaxStabOptimizer() {
        this(Options.defaults());
    }

    /** Creates an optimizer whose options name the maximizer, the tolerances, the time limit and so on. */
    public MaxStabOptimizer(Options options) {
        this(options, null);
    }

    /**
     * Creates an optimizer that also stops once a checker accepts its last two best points. That is usually before the
     * optimum is proved.
     */
    public MaxStabOptimizer(Options options, @Nullable ConvergenceChecker<PointValuePair> checker) {
        super(checker);
        this.guest = new GuestOptimizer(options, new Counters());
    }

    /** Returns the best point of the last call; nothing if it evaluated none. */
    public Optional<PointValuePair> getBest() {
        return guest.best().map(MaxStabOptimizer::pair);
    }

    /** Returns a value that no point within the bounds beats; nothing if the last call proved no finite one. */
    public OptionalDouble getBound() {
        return guest.bound();
    }

    /** Returns what the last call claims about the other points; {@code STOPPED} if it failed, or there was none. */
    public Status getStatus() {
        return guest.status();
    }

    /** Returns what a user should know about the last call, one sentence each. */
    public List<String> getNotes() {
        return guest.notes();
    }

    /** Returns the goal that was given; without one, that of a {@link MaxStabFunction}, or else to maximize. */
    @Override
    public GoalType getGoalType() {
        GoalType given = super.getGoalType();
        return given == null ? goal(guest.defaultSense()) : given;
    }

    /** Reads the host's usual data, and a gradient and a {@link Curvature}. */
    @Override
    protected void parseOptimizationData(OptimizationData... data) {
        guest.begin();
        for (OptimizationData item : data) {
            if (item instanceof ObjectiveFunction objective) {
                MultivariateFunction f = objective.getObjectiveFunction();
                guest.setFunction(f, f::value, f instanceof MaxStabFunction own ? own.function : null);
            }
        }
        for (OptimizationData item : data) {
            if (item instanceof ObjectiveFunctionGradient gradient) {
                guest.setGradient(gradient.getObjectiveFunctionGradient()::value);
            } else if (item instanceof Curvature curvature) {
                guest.setCurvature(curvature.gamma());
            }
        }
        super.parseOptimizationData(data);
    }

    /** Runs the maximizer. */
    @Override
    protected PointValuePair doOptimize() {
        Sense sense = getGoalType() == GoalType.MINIMIZE ? Sense.MINIMIZE : Sense.MAXIMIZE;
        try {
            return pair(guest.optimize(sense, getStartPoint(), getLowerBound(), getUpperBound()));
        } catch (InvalidProblemException e) {
            throw illegal(String.valueOf(e.getMessage()));
        }
    }

    static MathIllegalArgumentException illegal(String message) {
        return new MathIllegalArgumentException(LocalizedCoreFormats.SIMPLE_MESSAGE, message);
    }

    static GoalType goal(Sense sense) {
        return sense == Sense.MINIMIZE ? GoalType.MINIMIZE : GoalType.MAXIMIZE;
    }

    private static PointValuePair pair(Host.Point point) {
        return new PointValuePair(point.x(), point.value());
    }

    private final class Counters implements Host {
        @Override
        public void countEvaluation() {
            incrementEvaluationCount();
        }

        @Override
        public void countIteration() {
            incrementIterationCount();
        }

        @Override
        public boolean converged(Point previous, Point current) {
            ConvergenceChecker<PointValuePair> checker = getConvergenceChecker();
            return checker != null && checker.converged(getIterations(), pair(previous), pair(current));
        }
    }
}
