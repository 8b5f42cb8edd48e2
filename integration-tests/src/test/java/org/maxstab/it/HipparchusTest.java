package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.MultiStartMultivariateOptimizer;
import org.hipparchus.optim.nonlinear.scalar.MultivariateOptimizer;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.hipparchus.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.junit.jupiter.api.Test;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.hipparchus.Curvature;
import org.maxstab.hipparchus.MaxStabFunction;
import org.maxstab.hipparchus.MaxStabOptimizer;

class HipparchusTest extends HostAdapterChecks<OptimizationData> {
    @Test
    void theHostsMultistartRunsOnOurFunctionAndOnOurOptimizer() {
        Random random = new Random(1);
        try (MaxStabFunction f = MaxStabFunction.of(TWO_GAINS.withBounds(-5, 5))) {
            for (MultivariateOptimizer inner : List.of(new BOBYQAOptimizer(5, 0.5, 1e-8), new MaxStabOptimizer())) {
                PointValuePair best = new MultiStartMultivariateOptimizer(
                                inner, 3, () -> new double[] {-2 * random.nextDouble(), random.nextDouble()})
                        .optimize(new ObjectiveFunction(f), f.goal(), f.bounds(), start(0, 0), maxEval(100_000));

                assertThat(best.getValue()).isBetween(0.9, BEST_OF_TWO + 1e-6);
            }
        }
    }

    @Test
    void functionAndGradientHaveTheNaturalSign() {
        MaxStabFunction f = MaxStabFunction.of(ONE_GAIN.withObjective("spectral-abscissa"));
        double difference = (f.value(new double[] {1e-6}) - f.value(new double[] {-1e-6})) / 2e-6;

        assertThat(f.goal()).isEqualTo(GoalType.MINIMIZE);
        assertThat(f.value(new double[1])).isNegative();
        assertThat(f.gradient(new double[1])[0]).isCloseTo(difference, within(1e-6));
        f.close();
        assertThatThrownBy(() -> f.value(new double[1])).hasMessage("the function is closed");
    }

    @Override
    String hostId() {
        return "hipparchus";
    }

    @Override
    Class<? extends RuntimeException> illegalArgument() {
        return MathIllegalArgumentException.class;
    }

    @Override
    Optimizer<OptimizationData> ours(Options options, Checker checker) {
        return new Driver(new MaxStabOptimizer(
                options, checker == null ? null : (k, last, now) -> checker.converged(k, pair(last), pair(now))));
    }

    @Override
    Optimizer<OptimizationData> powell() {
        return new Driver(new PowellOptimizer(1e-12, 1e-12));
    }

    @Override
    OptimizationData objective(Problem problem) {
        return new ObjectiveFunction(MaxStabFunction.of(problem));
    }

    @Override
    OptimizationData function(ToDoubleFunction<double[]> f) {
        return new ObjectiveFunction(f::applyAsDouble);
    }

    @Override
    OptimizationData gradient(UnaryOperator<double[]> g) {
        return new ObjectiveFunctionGradient(g::apply);
    }

    @Override
    OptimizationData curvature(double bound) {
        return new Curvature(bound);
    }

    @Override
    OptimizationData bounds(double[] lower, double[] upper) {
        return new SimpleBounds(lower, upper);
    }

    @Override
    OptimizationData start(double... x) {
        return new InitialGuess(x);
    }

    @Override
    OptimizationData minimize() {
        return GoalType.MINIMIZE;
    }

    @Override
    OptimizationData maxEval(int count) {
        return new MaxEval(count);
    }

    @Override
    OptimizationData maxIter(int count) {
        return new MaxIter(count);
    }

    private static Pair pair(PointValuePair point) {
        return new Pair(point.getPoint(), point.getValue());
    }

    private record Driver(MultivariateOptimizer host) implements Optimizer<OptimizationData> {
        @Override
        public Pair optimize(List<OptimizationData> data) {
            return pair(host.optimize(data.toArray(OptimizationData[]::new)));
        }

        @Override
        public State state() {
            return host instanceof MaxStabOptimizer ours
                    ? new State(
                            ours.getEvaluations(),
                            ours.getIterations(),
                            ours.getStatus(),
                            ours.getBound(),
                            ours.getBest().map(HipparchusTest::pair))
                    : new State(
                            host.getEvaluations(),
                            host.getIterations(),
                            null,
                            OptionalDouble.empty(),
                            Optional.empty());
        }
    }
}
