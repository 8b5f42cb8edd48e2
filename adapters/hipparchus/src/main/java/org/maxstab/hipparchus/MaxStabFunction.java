package org.maxstab.hipparchus;

import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.adapters.ProblemFunction;

/**
 * The objective of a problem, in its natural units and sign, for any optimizer of Hipparchus. Where the system is
 * unstable the distance is 0 and the H-infinity norm infinite, so start a local optimizer at a stable point.
 *
 * <p>Several threads may call it, and take turns. Close it to free the native memory that a large problem holds.
 */
public final class MaxStabFunction implements MultivariateFunction, AutoCloseable {
    final ProblemFunction function;

    private MaxStabFunction(ProblemFunction function) {
        this.function = function;
    }

    /** Returns the objective of a problem. */
    public static MaxStabFunction of(Problem problem) {
        return of(problem, Options.defaults());
    }

    /** Returns the objective of a problem, evaluated with these options; their time limit does not apply. */
    public static MaxStabFunction of(Problem problem, Options options) {
        return new MaxStabFunction(new ProblemFunction(problem, options));
    }

    /** Returns the objective at x. */
    @Override
    public double value(double[] x) {
        return function.value(x);
    }

    /** Returns the gradient at x; at a kink, that of one active piece. After the value at x it costs nothing. */
    public double[] gradient(double[] x) {
        return function.gradient(x);
    }

    /** Returns whether the objective is to be maximized or minimized. */
    public GoalType goal() {
        return MaxStabOptimizer.goal(function.objective().sense());
    }

    /** Returns the bounds of the problem, which are infinite if it has none. */
    public SimpleBounds bounds() {
        return new SimpleBounds(function.bounds().lower(), function.bounds().upper());
    }

    /** Frees the native memory. The function cannot be evaluated afterwards. */
    @Override
    public void close() {
        function.close();
    }
}
