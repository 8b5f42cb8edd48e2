package org.maxstab.commonsmath.providers;

import static org.maxstab.adapters.Landscape.ABSOLUTE_TOLERANCE;
import static org.maxstab.adapters.Landscape.RELATIVE_TOLERANCE;
import static org.maxstab.adapters.Landscape.STEP;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.maxstab.adapters.HostMaximizer.Method;
import org.maxstab.adapters.Landscape;

/** Sets up and runs the host's optimizers. */
final class Optimizers {
    private Optimizers() {}

    static void minimize(Method method, Landscape landscape) {
        SimpleBounds bounds =
                new SimpleBounds(landscape.bounds().lower(), landscape.bounds().upper());
        switch (method) {
            case BOBYQA ->
                run(new BOBYQAOptimizer(landscape.interpolationPoints(), STEP, RELATIVE_TOLERANCE), landscape, bounds);
            case CMAES ->
                run(
                        activeCmaes(landscape.seed()),
                        landscape,
                        bounds,
                        new CMAESOptimizer.Sigma(landscape.steps()),
                        new CMAESOptimizer.PopulationSize(landscape.population()));
            case NELDER_MEAD ->
                run(
                        new SimplexOptimizer(RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE),
                        landscape,
                        new NelderMeadSimplex(landscape.steps()));
            case POWELL -> run(new PowellOptimizer(RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE), landscape);
        }
    }

    /** Returns CMA-ES with a full covariance, no target value, no resampling at the bounds and no statistics. */
    private static CMAESOptimizer activeCmaes(long seed) {
        return new CMAESOptimizer(Integer.MAX_VALUE, 0, true, 0, 0, new MersenneTwister(seed), false, null);
    }

    private static void run(MultivariateOptimizer optimizer, Landscape landscape, OptimizationData... particular) {
        List<OptimizationData> data = new ArrayList<>(List.of(particular));
        data.add(new ObjectiveFunction(landscape.cost()::applyAsDouble));
        data.add(new InitialGuess(landscape.start()));
        data.add(GoalType.MINIMIZE);
        data.add(MaxEval.unlimited());
        optimizer.optimize(data.toArray(OptimizationData[]::new));
    }
}
