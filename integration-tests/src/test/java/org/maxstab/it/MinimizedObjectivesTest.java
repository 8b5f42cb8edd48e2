package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.Structure;
import org.maxstab.io.PlantFiles;

/** Designs for the H-infinity norm and the abscissas, from the problem to the status. */
class MinimizedObjectivesTest {
    private static final Options OPTIONS = Options.defaults().withThreads(1).withRelativeTolerance(1e-4);

    /** The oscillator q'' = -q + u, with its speed measured. */
    private static final Plant OSCILLATOR =
            Plant.of(new double[][] {{0, 1}, {-1, 0}}, new double[][] {{0}, {1}}, new double[][] {{0, 1}});

    /** The plant x' = ax + w + u with z = (x, u). Its norm is sqrt(1 + k^2) / |a + k|, least at k = 1 / a for a < 0. */
    private static Plant regulator(double a) {
        return Plant.of(new double[][] {{a}}, new double[][] {{1}}, new double[][] {{1}})
                .withPerformance(new Plant.Channel(
                        Matrix.identity(1),
                        Matrix.of(new double[][] {{1}, {0}}),
                        Matrix.zero(2, 1),
                        Matrix.of(new double[][] {{0}, {1}}),
                        Matrix.zero(1, 1)));
    }

    private static Result assertOptimum(Problem problem, double expected) {
        Result result = MaxStab.solve(problem, OPTIONS);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value()).isCloseTo(expected, within(1e-4 * Math.abs(expected)));
        assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(expected);
        return result;
    }

    @Test
    void provesTheLeastNormOfTheWorstPlant() {
        Problem problem = Problem.ofPlants(List.of(regulator(-3), regulator(-2)), Structure.staticGain());
        assertOptimum(problem.withObjective("hinf").withBounds(-10, 10), 1 / Math.sqrt(5));
    }

    @Test
    void provesThatNoGainInTheBoxHasAFiniteNorm() {
        Problem problem = Problem.of(regulator(2)).withObjective("hinf").withBounds(-1, 10);
        assertThat(MaxStab.solve(problem, OPTIONS).status()).isEqualTo(Status.NO_STABLE_POINT);
    }

    @Test
    void provesThatCriticalDampingDecaysFastest() {
        assertOptimum(Problem.of(OSCILLATOR).withObjective("spectral-abscissa").withBounds(-5, 4), -1);
    }

    @Test
    void theSpectralRadiusIsSearchedButNotProved() {
        List<Plant> plants =
                List.of(regulator(-0.2).withSamplingTime(1), regulator(0.6).withSamplingTime(1));
        Problem problem = Problem.ofPlants(plants, Structure.staticGain()).withObjective("spectral-abscissa");
        Result result = MaxStab.solve(problem.withBounds(-3, 2), OPTIONS);
        assertThat(result.status()).isEqualTo(Status.LOCAL);
        assertThat(result.value()).isCloseTo(0.4, within(1e-4));
    }

    @Test
    void provesTheLeastPseudospectralRadius() {
        // The poles k - 0.2 and k + 0.6 are best placed at -0.4 and 0.4.
        List<Plant> plants =
                List.of(regulator(-0.2).withSamplingTime(1), regulator(0.6).withSamplingTime(1));
        Problem problem = Problem.ofPlants(plants, Structure.staticGain())
                .withObjective("pseudospectral-abscissa")
                .withEpsilon(0.01);
        assertOptimum(problem.withBounds(-3, 2), 0.41);
    }

    @Test
    void aSubspaceProvesThePseudospectralAbscissaOfALargePlant() {
        // The gain moves the poles 1 + k and -3 - k, which meet at -1; the others stay at -5, -6 and so on.
        int n = 80;
        Matrix.SparseBuilder a = Matrix.sparse(n, n).add(0, 0, 1, 0).add(1, 1, -3, 0);
        for (int i = 2; i < n; i++) {
            a.add(i, i, -3.0 - i, 0);
        }
        Matrix term = Matrix.sparse(n, n).add(0, 0, 1, 0).add(1, 1, -1, 0).build();
        Problem problem = Problem.of(Family.of(List.of("k"), a.build()).plus(Coefficient.parameter(0), term))
                .withObjective("pseudospectral-abscissa")
                .withEpsilon(0.1)
                .withBounds(-7, 6);
        assertThat(assertOptimum(problem, -0.9).maximizer()).isEqualTo("subspace");
    }

    @Test
    void aDynamicControllerStabilizesWhatNoStaticGainCan() {
        Plant doubleIntegrator =
                Plant.of(new double[][] {{0, 1}, {0, 0}}, new double[][] {{0}, {1}}, new double[][] {{1, 0}});
        Problem problem = Problem.of(doubleIntegrator).withObjective("hinf");
        assertThat(MaxStab.solve(problem, OPTIONS).design().isStable()).isFalse();
        Problem dynamic = Problem.of(doubleIntegrator, Structure.staticGain().withOrder(1));
        Result result = MaxStab.solve(dynamic.withObjective("distance"), OPTIONS);
        assertThat(result.status()).isEqualTo(Status.LOCAL);
        assertThat(result.design().isStable()).isTrue();
    }

    @Test
    @Tag("shared")
    void matchesTheReferenceNorms() throws IOException {
        List<String> lines = Files.readAllLines(shared("reference/norm-cases/expected.csv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            Problem problem = Problem.of(PlantFiles.read(shared("reference/norm-cases/" + cells[0] + ".json")))
                    .withObjective("hinf");
            double value =
                    MaxStab.evaluate(problem, new double[problem.dimension()]).value();
            if (cells[1].equals("inf")) {
                assertThat(value).as(line).isEqualTo(Double.POSITIVE_INFINITY);
            } else {
                assertThat(value / Double.parseDouble(cells[1])).as(line).isCloseTo(1, within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @Tag("shared")
    @Tag("long")
    @ValueSource(
            strings = {
                "AC17", "AC4", "AC7", "CM1", "CM1_IS", "EB1", "EB2", "EB3", "EB4", "HE1", "NN1", "NN17", "NN2", "NN3",
                "NN5", "REA4"
            })
    void provesEverySmallBenchmarkAndNoSampleBeatsIt(String name) {
        provesBenchmark(name, 24);
    }

    @ParameterizedTest
    @Tag("shared")
    @ValueSource(strings = {"AC4", "HE1", "NN1", "NN17"})
    void provesSomeSmallBenchmarks(String name) {
        provesBenchmark(name, 6);
    }

    /** Samples a grid over the whole box, and finer ones around the optimum. */
    private static void provesBenchmark(String name, int steps) {
        for (String objective : List.of("hinf", "pseudospectral-abscissa")) {
            Problem problem = Problem.of(PlantFiles.read(shared("plants/" + name + ".mat")))
                    .withObjective(objective)
                    .withEpsilon(0.01)
                    .withBounds(-10, 10);
            Box box = problem.box().orElseThrow();
            Result result = MaxStab.solve(problem, OPTIONS);
            assertThat(result.status()).isIn(Status.OPTIMAL, Status.NO_STABLE_POINT);
            double bound = result.bound().orElse(Double.POSITIVE_INFINITY);
            Options once = OPTIONS.withPlugins(OPTIONS.plugins());
            for (double width : new double[] {20, 0.2}) {
                for (int k = 0; k < Math.pow(steps + 1, box.dimension()); k++) {
                    double[] x = width == 20 ? box.centre() : result.x();
                    for (int j = 0, rest = k; j < x.length; j++, rest /= steps + 1) {
                        x[j] += width * ((double) (rest % (steps + 1)) / steps - 0.5);
                    }
                    assertThat(MaxStab.evaluate(problem, box.clamp(x), once).value())
                            .isGreaterThanOrEqualTo(bound);
                }
            }
        }
    }

    private static Path shared(String relative) {
        return Path.of(System.getProperty("maxstab.shared"), relative);
    }
}
