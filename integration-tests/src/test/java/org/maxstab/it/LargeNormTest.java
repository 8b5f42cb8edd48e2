package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Coefficient;
import org.maxstab.Design;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.Structure;
import org.maxstab.io.PlantFiles;
import org.maxstab.io.ProblemFile;
import org.maxstab.linalg.Entrywise;

/** The H-infinity norm and the spectral abscissa of plants that are too large to decompose. */
class LargeNormTest {
    private static final int MODES = 1100;
    private static final Options OPTIONS = Options.defaults().withTimeLimit(Duration.ofMinutes(3));

    /**
     * Returns complex modes that each have their own input and output, so that the norm is the highest of the peaks weight /
     * damping. One narrow peak among the others is the highest. A ring of tiny entries makes them one block.
     */
    private static Family modes(boolean discrete, int channels, double frequency) {
        Matrix.SparseBuilder a = Matrix.sparse(2 * MODES, 2 * MODES);
        Matrix.SparseBuilder b = Matrix.sparse(2 * MODES, channels);
        for (int k = 0; k < 2 * MODES; k++) {
            boolean isNarrow = k == channels - 1;
            double damping = isNarrow ? 1e-6 : k < channels ? 0.1 : 0.9;
            double angle = isNarrow ? frequency : Math.sin(k);
            a.add(
                    k,
                    k,
                    discrete ? (1 - damping) * Math.cos(angle) : -damping,
                    discrete ? (1 - damping) * Math.sin(angle) : angle);
            a.add(k, (k + 1) % (2 * MODES), 1e-30, 0);
            if (k < channels) {
                b.add(k, k, isNarrow ? 1.01e-5 : 1, 0);
            }
        }
        return Family.of(List.of(), a.build())
                .withPerformance(new Family.Channel(
                        b.build(),
                        Entrywise.padded(Matrix.identity(channels), channels, 2 * MODES),
                        Matrix.zero(channels, channels)));
    }

    @ParameterizedTest
    @CsvSource({"false, 3, 37.3", "false, 3, -0.6", "true, 3, 2.9", "true, 3, -1.7", "false, 20, 5.5", "true, 20, -2.2"
    })
    void aNarrowPeakIsFound(boolean discrete, int channels, double frequency) {
        Problem problem = Problem.of(modes(discrete, channels, frequency))
                .withRegion(discrete ? Region.UNIT_DISC : Region.LEFT_HALF_PLANE);
        Design norm = MaxStab.evaluate(problem.withObjective("hinf"), new double[0], OPTIONS);
        Design extent = MaxStab.evaluate(problem.withObjective("spectral-abscissa"), new double[0], OPTIONS);

        assertThat(norm.isConfirmed()).isTrue();
        assertThat(norm.value()).isCloseTo(10.1, within(1e-7));
        assertThat(extent.isConfirmed()).isTrue();
        assertThat(extent.value()).isCloseTo((discrete ? 1 : 0) - 1e-6, within(1e-12));
    }

    @Test
    void withoutTimeForTheSweepThePeakIsNotConfirmed() {
        Design norm = MaxStab.evaluate(
                Problem.of(modes(false, 3, 37.3)).withObjective("hinf"),
                new double[0],
                OPTIONS.withTimeLimit(Duration.ZERO));

        assertThat(norm.isConfirmed()).isFalse();
    }

    /** Each of n lags 1 / (s + d) has d = 3 + x or d = 5 - 2x, so the sum is least where 5 - 2x = sqrt(2) (3 + x). */
    @ParameterizedTest
    @CsvSource({
        "2, auto, auto",
        "100, auto, auto",
        "3000, auto, basic",
        "3000, auto, enriched",
        "3000, auto, extended",
        "400, branch-and-bound, auto"
    })
    void aTermOfFullRankHasItsOptimumProved(int n, String maximizer, String expansion) {
        Matrix.SparseBuilder base = Matrix.sparse(n, n);
        Matrix.SparseBuilder term = Matrix.sparse(n, n);
        IntStream.range(0, n).forEach(k -> base.add(k, k, k % 2 == 0 ? -3 : -5, 0));
        IntStream.range(0, n).forEach(k -> term.add(k, k, k % 2 == 0 ? -1 : 2, 0));
        double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
        Family family = Family.of(List.of("x"), base.build())
                .plus(Coefficient.parameter(0), term.build())
                .withPerformance(new Family.Channel(
                        Matrix.ofColumns(n, 1, ones, null), Matrix.ofColumns(1, n, ones, null), Matrix.zero(1, 1)));
        double x = (5 - 3 * Math.sqrt(2)) / (2 + Math.sqrt(2));
        double least = n / 2.0 * (1 / (3 + x) + 1 / (5 - 2 * x));
        Result result = MaxStab.solve(
                Problem.of(family).withObjective("hinf").withBounds(-2.9, 2.4),
                OPTIONS.withMaximizer(maximizer).withExpansion(expansion));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.maximizer()).isEqualTo(n > 2 && maximizer.equals("auto") ? "subspace" : "branch-and-bound");
        assertThat(result.value()).isCloseTo(least, within(1e-6 * least));
        assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(least);
    }

    @Tag("shared")
    @ParameterizedTest
    @CsvSource({"synthetic, 20.33210307", "T2DAL_BCI, 11.54288369"})
    void aParametricModelHasItsKnownOptimum(String name, double optimum) {
        Problem problem = ProblemFile.read(
                        Path.of(System.getProperty("maxstab.shared"), "problems/parametric-" + name + ".yaml"))
                .problem();
        Result result = MaxStab.solve(problem, OPTIONS.withRelativeTolerance(1e-4));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value()).isCloseTo(optimum, within(1e-4 * optimum));
        assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(optimum);
    }

    @Tag("shared")
    @Tag("long")
    @ParameterizedTest
    @ValueSource(strings = {"ISS1", "CDP", "HF2D3", "descriptor/bips98_606_shifted"})
    void aScanDoesNotBeatTheBound(String name) {
        Plant plant = PlantFiles.read(Path.of(System.getProperty("maxstab.shared"), "plants", name + ".mat"));
        Problem problem = Problem.of(
                        plant, Structure.staticGain().withFree(0, 0).withFree(1, 1))
                .withObjective("hinf")
                .withBounds(-10, 10);
        Result result = MaxStab.solve(problem, OPTIONS.withRelativeTolerance(1e-3));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 24; k++) {
            double reach = Math.pow(0.7, k - 8);
            double[] x = Arrays.stream(result.x())
                    .map(gain -> gain + reach * (Math.abs(gain) + 1e-4) * random.nextGaussian())
                    .toArray();
            assertThat(MaxStab.evaluate(problem, problem.box().orElseThrow().clamp(x), OPTIONS)
                            .value())
                    .isGreaterThanOrEqualTo(result.bound().orElseThrow());
        }
    }
}
