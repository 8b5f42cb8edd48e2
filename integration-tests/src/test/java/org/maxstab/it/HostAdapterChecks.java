package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.Structure;

/** What both adapters must do. D is the host's type of optimization data. */
abstract class HostAdapterChecks<D> {
    /** The plant of Mengi's paper. Its maxima were found with SciPy. */
    static final double[][] A = {
        {0.1377, 0.3188, 3.5784, 0.7254},
        {1.8339, -1.7077, 2.7694, -0.0631},
        {-2.2588, -0.4336, -1.7499, 0.7147},
        {0.8622, 0.3426, 3.0349, -0.6050}
    };

    static final double[][] B = {{-0.1241, 0.4889}, {1.4897, 1.0347}, {1.4090, 0.7269}, {1.4172, -0.3034}};
    static final double[][] C = {{0.6715, -1.2075, 0.7172, 1.6302}, {0.2939, -0.7873, 0.8884, -1.1471}};
    static final Problem ONE_GAIN =
            Problem.of(Plant.of(A, B, C), Structure.staticGain().withFree(0, 0));
    static final Problem TWO_GAINS =
            Problem.of(Plant.of(A, B, C), ONE_GAIN.structure().withFree(1, 1));
    static final double BEST_OF_ONE = 0.838430733096;
    static final double BEST_OF_TWO = 0.96623596194;

    private static final Options SERIAL = Options.defaults().withThreads(1);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Rastrigin's function, moved so that its minimum 0 lies at (1, 1); its curvature is at most 2 + 40 pi^2. */
    private final List<double[]> calls = new ArrayList<>();

    private final D rastrigin = function(x -> {
        calls.add(x);
        return rastrigin(x);
    });
    private final D slopes = gradient(x -> new double[] {slope(x[0] - 1), slope(x[1] - 1)});
    private final D gamma = curvature(2 + 40 * Math.PI * Math.PI);
    private final D square = bounds(new double[] {-4, -4}, new double[] {3, 3});

    record Pair(double[] x, double value) {}

    interface Checker {
        boolean converged(int iteration, Pair previous, Pair current);
    }

    /** What an optimizer says after a call; the host's own optimizers say only the counts. */
    record State(int evaluations, int iterations, Status status, OptionalDouble bound, Optional<Pair> best) {}

    interface Optimizer<D> {
        Pair optimize(List<D> data);

        State state();
    }

    abstract String hostId();

    abstract Class<? extends RuntimeException> illegalArgument();

    abstract Optimizer<D> ours(Options options, Checker checker);

    abstract Optimizer<D> powell();

    abstract D objective(Problem problem);

    abstract D function(ToDoubleFunction<double[]> f);

    abstract D gradient(UnaryOperator<double[]> g);

    abstract D curvature(double bound);

    abstract D bounds(double[] lower, double[] upper);

    abstract D start(double... x);

    abstract D minimize();

    abstract D maxEval(int count);

    abstract D maxIter(int count);

    @ParameterizedTest
    @ValueSource(strings = {"auto", "support-function", "subspace"})
    void provesTheOptimumOfAPlant(String maximizer) {
        Optimizer<D> optimizer = ours(Options.defaults().withMaximizer(maximizer), null);

        Pair best = optimizer.optimize(
                List.of(objective(ONE_GAIN), bounds(new double[] {-5}, new double[] {5}), maxEval(100_000)));

        assertThat(best.value()).isCloseTo(BEST_OF_ONE, within(1e-6));
        assertThat(optimizer.state().status()).isEqualTo(Status.OPTIMAL);
        assertThat(optimizer.state().bound().orElseThrow()).isBetween(BEST_OF_ONE - 1e-11, BEST_OF_ONE + 1e-6);
        assertThat(optimizer.state().evaluations()).isPositive();
        assertThat(optimizer.state().iterations()).isPositive();
    }

    @Test
    void takesTheGoalAndTheBoxFromTheProblemUnlessGiven() {
        Problem abscissa = ONE_GAIN.withObjective("spectral-abscissa").withBounds(-2, 0);
        assertThat(ours(SERIAL, null)
                        .optimize(List.of(objective(abscissa), maxEval(100_000)))
                        .value())
                .isCloseTo(MaxStab.solve(abscissa, SERIAL).value(), within(1e-5));

        Optimizer<D> optimizer = ours(SERIAL, null);
        D narrow = bounds(new double[] {-0.5}, new double[] {0});
        Pair highest = optimizer.optimize(List.of(objective(ONE_GAIN.withBounds(-5, 5)), narrow, maxEval(100_000)));
        Pair lowest = optimizer.optimize(List.of(minimize()));

        assertThat(highest.x()).containsExactly(-0.5);
        assertThat(lowest.value()).isCloseTo(0.20626556147, within(1e-9));
        assertThat(optimizer.state().status()).isEqualTo(Status.LOCAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"branch-and-bound", "support-function"})
    void provesTheGlobalMinimumOfAUsersFunction(String maximizer) {
        Optimizer<D> optimizer = ours(Options.defaults().withMaximizer(maximizer), null);

        Pair best = optimizer.optimize(
                List.of(gamma, slopes, rastrigin, square, start(-3, 2), minimize(), maxEval(100_000)));

        assertThat(best.x()).containsExactly(new double[] {1, 1}, within(1e-6));
        assertThat(optimizer.state().status()).isEqualTo(Status.OPTIMAL);
        assertThat(optimizer.state().bound().orElseThrow()).isBetween(-1e-10, 0.0);
        assertThat(calls).hasSize(optimizer.state().evaluations());
        assertThat(calls.get(0)).containsExactly(-3, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"branch-and-bound", "support-function", "local", "hipparchus-cmaes"})
    void runsOutOfEvaluationsAsTheHostDoes(String maximizer) {
        for (int limit : new int[] {1, 2, 7, 30, 45}) {
            List<D> data = List.of(rastrigin, slopes, gamma, start(-3.2, 2.3), minimize(), maxEval(limit));
            Optimizer<D> theirs = powell();
            Throwable expected = catchThrowable(() -> theirs.optimize(data));
            Optimizer<D> optimizer = ours(SERIAL.withMaximizer(maximizer), null);
            calls.clear();

            assertThatThrownBy(() -> optimizer.optimize(with(data, square)))
                    .hasSameClassAs(expected)
                    .hasMessage(expected.getMessage());

            State state = optimizer.state();
            assertThat(calls).hasSize(limit);
            assertThat(state.evaluations()).isEqualTo(theirs.state().evaluations());
            assertThat(state.status()).isIn(Status.STOPPED, Status.LOCAL);
            assertThat(state.bound().orElse(0)).isLessThanOrEqualTo(0);
            assertThat(state.best().orElseThrow().value())
                    .isEqualTo(rastrigin(state.best().orElseThrow().x()))
                    .isEqualTo(calls.stream()
                            .mapToDouble(HostAdapterChecks::rastrigin)
                            .min()
                            .orElseThrow());
        }
    }

    @Test
    void keepsTheBoundAndTheBestPointOfAPlantAfterTheBudget() {
        Optimizer<D> optimizer = ours(Options.defaults(), null);

        assertThatThrownBy(() -> optimizer.optimize(List.of(objective(TWO_GAINS.withBounds(-5, 5)), maxEval(250))))
                .hasMessageContaining("250");

        Pair best = optimizer.state().best().orElseThrow();
        assertThat(optimizer.state().status()).isEqualTo(Status.STOPPED);
        assertThat(optimizer.state().bound().orElseThrow()).isGreaterThan(BEST_OF_TWO);
        assertThat(best.value()).isCloseTo(MaxStab.evaluate(TWO_GAINS, best.x()).value(), within(1e-9));
    }

    @Test
    void aMissingMaxEvalAndASpentMaxIterThrowAsInTheHost() {
        List<D> data = List.of(rastrigin, slopes, gamma, start(-3.2, 2.3), minimize());
        for (List<D> limited : List.of(data, with(with(data, maxEval(9999)), maxIter(1)))) {
            Optimizer<D> theirs = powell();
            Throwable expected = catchThrowable(() -> theirs.optimize(limited));
            Optimizer<D> optimizer = ours(SERIAL, null);

            assertThatThrownBy(() -> optimizer.optimize(with(limited, square)))
                    .hasSameClassAs(expected)
                    .hasMessage(expected.getMessage());
            assertThat(optimizer.state().iterations()).isEqualTo(theirs.state().iterations());
            assertThat(optimizer.state().best().isPresent()).isEqualTo(limited != data);
        }
    }

    @Test
    void dataPersistsAndCountersStartAfresh() {
        Optimizer<D> optimizer = ours(SERIAL, null);
        Pair first = optimizer.optimize(List.of(rastrigin, slopes, gamma, square, minimize(), maxEval(100_000)));
        int needed = optimizer.state().evaluations();

        assertThat(optimizer.optimize(List.of(maxEval(needed))).x()).isEqualTo(first.x());
        assertThat(optimizer.state().evaluations()).isEqualTo(needed);
        assertThatThrownBy(() -> optimizer.optimize(List.of(maxEval(needed - 1))))
                .hasMessageContaining("exceeded");
    }

    @Test
    void anotherFunctionInheritsNeitherGradientNorCurvature() {
        Optimizer<D> optimizer = ours(SERIAL, null);
        optimizer.optimize(List.of(rastrigin, slopes, gamma, square, minimize(), maxEval(100_000)));

        assertThatThrownBy(() -> optimizer.optimize(List.of(function(x -> x[0]))))
                .isInstanceOf(illegalArgument())
                .hasMessageContaining("no ObjectiveFunctionGradient");
        assertThat(optimizer.state().best()).isEmpty();
        assertThat(optimizer
                        .optimize(List.of(gradient(x -> new double[] {1, 0})))
                        .value())
                .isEqualTo(-4);
        assertThat(optimizer.state().status()).isEqualTo(Status.LOCAL);
        assertThat(optimizer.state().bound()).isEmpty();
    }

    /** The cubic is concave below 0, with its top 2 at -1, the centre of both ranges. At 3 it is 18. */
    @Test
    void widerBoundsInheritNoCurvature() {
        Optimizer<D> optimizer = ours(SERIAL, null);
        optimizer.optimize(List.of(
                function(x -> x[0] * (x[0] * x[0] - 3)),
                gradient(x -> new double[] {3 * x[0] * x[0] - 3}),
                curvature(0),
                bounds(new double[] {-2}, new double[] {0}),
                start(-1),
                maxEval(100_000)));
        assertThat(optimizer.state().status()).isEqualTo(Status.OPTIMAL);

        optimizer.optimize(List.of(bounds(new double[] {-5}, new double[] {3})));

        assertThat(optimizer.state().status()).isEqualTo(Status.LOCAL);
        assertThat(optimizer.state().bound()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"branch-and-bound", "support-function"})
    void claimsNothingOnceValuesContradictTheCurvature(String maximizer) {
        Optimizer<D> optimizer = ours(SERIAL.withMaximizer(maximizer), null);

        assertThatThrownBy(() -> optimizer.optimize(
                        List.of(rastrigin, slopes, curvature(0), square, start(-3.4, 2.3), minimize(), maxEval(9999))))
                .isInstanceOf(illegalArgument())
                .hasMessageContaining("curvature bound 0.0");

        assertThat(optimizer.state().status()).isNotEqualTo(Status.OPTIMAL);
        assertThat(optimizer.state().bound()).isEmpty();
    }

    @Test
    void aCheckerSeesSuccessiveBestPointsAndEndsTheSearch() {
        List<Integer> seen = new ArrayList<>();
        Optimizer<D> optimizer = ours(SERIAL, (iteration, previous, current) -> {
            assertThat(current.value()).isEqualTo(rastrigin(current.x())).isLessThan(previous.value());
            seen.add(iteration);
            return iteration == 3;
        });

        Pair best = optimizer.optimize(
                List.of(rastrigin, slopes, gamma, square, start(-3.2, 2.3), minimize(), maxEval(100_000)));

        assertThat(seen).isSorted().endsWith(3);
        assertThat(optimizer.state().iterations()).isEqualTo(3);
        assertThat(optimizer.state().status()).isEqualTo(Status.STOPPED);
        assertThat(best.value()).isEqualTo(rastrigin(best.x()));
    }

    @Test
    void keepsToHalfInfiniteBounds() {
        Optimizer<D> optimizer = ours(SERIAL, null);
        D bowl = function(x -> {
            assertThat(x[0]).isGreaterThanOrEqualTo(2);
            assertThat(x[1]).isBetween(-1.0, 4.0);
            return x[0] * x[0] + (x[1] - 3) * (x[1] - 3);
        });

        Pair best = optimizer.optimize(List.of(
                bowl,
                gradient(x -> new double[] {2 * x[0], 2 * (x[1] - 3)}),
                curvature(2),
                bounds(new double[] {2, -1}, new double[] {INFINITY, 4}),
                minimize(),
                maxEval(1_000_000)));

        assertThat(best.x()).containsExactly(new double[] {2, 3}, within(1e-3));
        assertThat(optimizer.state().status()).isEqualTo(Status.LOCAL);
    }

    @Test
    void refusesBadDataWithTheHostsException() {
        D plant = objective(TWO_GAINS);
        assertRefused("no ObjectiveFunction", List.of(square));
        assertRefused("neither an InitialGuess nor SimpleBounds", List.of(rastrigin, slopes));
        assertRefused("1 ranges for 2 parameters", List.of(plant, bounds(new double[1], new double[1])));
        assertRefused("parameter 2 is empty", List.of(plant, bounds(new double[] {0, 1}, new double[2])));
        assertRefused("must be 2 finite values", List.of(plant, start(0, Double.NaN)));
        assertRefused("larger than", List.of(plant, square, start(0, 9)));
        assertRefused("the function is NaN", List.of(function(x -> Double.NaN), slopes, square));
        assertRefused("must be 2 finite values", List.of(rastrigin, gradient(x -> new double[1]), square));
        assertThatThrownBy(() -> curvature(-1)).isInstanceOf(illegalArgument());
    }

    @Test
    void passesOnAUsersException() {
        RuntimeException failure = new UnsupportedOperationException("mine");
        D failing = function(x -> {
            calls.add(x);
            if (calls.size() == 5) {
                throw failure;
            }
            return rastrigin(x);
        });
        for (String maximizer : List.of("auto", hostId() + "-cmaes")) {
            Optimizer<D> optimizer = ours(SERIAL.withMaximizer(maximizer), null);
            calls.clear();

            assertThatThrownBy(() -> optimizer.optimize(List.of(failing, slopes, gamma, square, maxEval(99))))
                    .isSameAs(failure);
            assertThat(optimizer.state().best()).isPresent();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bobyqa", "cmaes", "nelder-mead", "powell"})
    void theHostsOptimizersAreProviders(String method) {
        Options options = SERIAL.withMaximizer(hostId() + "-" + method);

        Result fromUnstable = MaxStab.solve(ONE_GAIN.withBounds(-5, 5), options.withStart(4));
        Result fromTheCentre = MaxStab.solve(TWO_GAINS.withBounds(-5, 5), options);
        Result unbounded = MaxStab.solve(TWO_GAINS, options);

        assertThat(fromUnstable.status()).isEqualTo(Status.LOCAL);
        assertThat(fromUnstable.bound()).isEmpty();
        assertThat(fromUnstable.value()).isCloseTo(BEST_OF_ONE, within(1e-5));
        // These methods stall on the ridge of kinks that leads to the maximum.
        assertThat(fromTheCentre.value()).isBetween(BEST_OF_ONE, BEST_OF_TWO + 1e-6);
        assertThat(unbounded.value()).isBetween(BEST_OF_ONE, BEST_OF_TWO + 1e-6);
    }

    private void assertRefused(String reason, List<D> data) {
        assertThatThrownBy(() -> ours(SERIAL, null).optimize(with(data, maxEval(100))))
                .isInstanceOf(illegalArgument())
                .hasMessageContaining(reason);
    }

    private List<D> with(List<D> data, D more) {
        List<D> all = new ArrayList<>(data);
        all.add(more);
        return all;
    }

    private static double rastrigin(double[] x) {
        double sum = 0;
        for (double entry : x) {
            sum += (entry - 1) * (entry - 1) + 10 * (1 - Math.cos(2 * Math.PI * (entry - 1)));
        }
        return sum;
    }

    private static double slope(double t) {
        return 2 * t + 20 * Math.PI * Math.sin(2 * Math.PI * t);
    }
}
