package org.maxstab.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Options;

class HostOptimizersTest {
    /** The hill 1 - |x - (0.3, -0.4)|^2 is an island in a plateau, as the distance and the H-infinity norm are. */
    @ParameterizedTest
    @ValueSource(strings = {"bobyqa", "cmaes", "nelder-mead", "powell"})
    void climbAHillThatIsFarSmallerThanTheBox(String method) {
        for (double plateau : new double[] {0, Double.NEGATIVE_INFINITY}) {
            for (double end : new double[] {5, 5e3, 5e6}) {
                DoubleUnaryOperator island = height -> height > 0 ? height : plateau;

                double[] top = new MaxStabOptimizer(Options.defaults().withMaximizer("hipparchus-" + method))
                        .optimize(
                                new ObjectiveFunction(x ->
                                        island.applyAsDouble(1 - Math.pow(Math.hypot(x[0] - 0.3, x[1] + 0.4), 2))),
                                new ObjectiveFunctionGradient(x -> new double[2]),
                                new SimpleBounds(new double[] {-end, -end}, new double[] {end, end}),
                                MaxEval.unlimited())
                        .getPoint();

                assertThat(top)
                        .as("within %s, beside %s", end, plateau)
                        .containsExactly(new double[] {0.3, -0.4}, within(1e-3));
            }
        }
    }
}
