package org.maxstab.adapters;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Task;

/** The objective of a problem as a plain function with a gradient, in its natural sign. Calls take turns. */
public final class ProblemFunction {
    private final Problem problem;
    private final Objective objective;
    private @Nullable ObjectiveFunction function;

    /** Hosts ask for the value and the gradient at one point separately. */
    private @Nullable Evaluation last;

    /** Binds the problem's objective. The function outlives any one solve, so the time limit does not apply. */
    public ProblemFunction(Problem problem, Options options) {
        Task task = Task.of(problem, options.withTimeLimit(ChronoUnit.CENTURIES.getDuration()));
        this.problem = problem;
        this.objective = task.options().plugins().named(Objective.class, problem.objective());
        this.function = objective.bind(task);
    }

    /** Returns the problem. */
    public Problem problem() {
        return problem;
    }

    /** Returns the objective. */
    public Objective objective() {
        return objective;
    }

    /** Returns the bounds of the problem, which are infinite if it has none. */
    public Bounds bounds() {
        return problem.box().map(Bounds::of).orElseGet(() -> Bounds.none(problem.dimension()));
    }

    /** Returns the value at x. */
    public double value(double[] x) {
        return objective.sense().value(at(x).score());
    }

    /** Returns the gradient of the value at x. */
    public double[] gradient(double[] x) {
        return Arrays.stream(at(x).gradient()).map(objective.sense()::value).toArray();
    }

    /** Frees the native memory. */
    public synchronized void close() {
        if (function != null) {
            function.close();
            function = null;
        }
    }

    static void requirePoint(String name, double[] x, int dimension) {
        if (x.length != dimension || !Arrays.stream(x).allMatch(Double::isFinite)) {
            throw new InvalidProblemException(
                    name + " is " + Arrays.toString(x) + ", but must be " + dimension + " finite values");
        }
    }

    private synchronized Evaluation at(double[] x) {
        if (function == null) {
            throw new IllegalStateException("the function is closed");
        }
        requirePoint("the point", x, problem.dimension());
        if (last == null || !last.isConfirmed() || !Arrays.equals(last.x(), x)) {
            last = function.evaluate(x.clone());
        }
        return last;
    }
}
