package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Design;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.Structure;
import org.maxstab.io.PlantFiles;
import org.maxstab.linalg.Entrywise;

/** Plants with a singular E. Each small one is tried again with fast states beside it, which make it large and sparse. */
class DescriptorTest {
    private static final double[][] ONE_DERIVATIVE = {{1, 0}, {0, 0}};

    private static Problem problem(double[][] a, double[][] e, double[] b, double[] c, int padding, String objective) {
        int n = a.length + padding;
        Matrix.SparseBuilder fast = Matrix.sparse(padding, padding);
        IntStream.range(0, padding).forEach(k -> fast.add(k, k, -100 - k % 3, 0).add(k, (k + 1) % padding, 1, 0));
        Plant plant = Plant.of(
                Entrywise.blockDiagonal(Matrix.of(a), fast.build()),
                Entrywise.padded(Matrix.ofColumns(b.length, 1, b, null), n, 1),
                Entrywise.padded(Matrix.of(new double[][] {c}), 1, n));
        return Problem.of(plant.withE(Entrywise.blockDiagonal(Matrix.of(e), Matrix.identity(padding))))
                .withObjective(objective);
    }

    /** The transfer function is 1 / (s + 1) - 1 / 2, so the gain -2 raises the index. */
    private static Problem lagWithFeedthrough(int padding, String objective) {
        return problem(
                new double[][] {{-1, 0}, {0, -2}},
                ONE_DERIVATIVE,
                new double[] {1, 1},
                new double[] {1, -1},
                padding,
                objective);
    }

    private static Problem differentiator(double[] c, int padding, String objective) {
        return problem(
                new double[][] {{-4, 0, 0}, {0, -1, 0}, {0, 0, -1}},
                new double[][] {{1, 0, 0}, {0, 0, 0}, {0, -1, 0}},
                new double[] {1, 1, 0},
                c,
                padding,
                objective);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 400})
    void aGainThatRaisesTheIndexIsNotStable(int padding) {
        for (String objective : List.of("distance", "hinf", "spectral-abscissa", "pseudospectral-abscissa")) {
            Design design =
                    MaxStab.evaluate(lagWithFeedthrough(padding, objective).withEpsilon(0.01), new double[] {-2});

            assertThat(design.isStable()).as(objective).isFalse();
            assertThat(design.isConfirmed()).as(objective).isTrue();
            assertThat(design.notes()).as(objective).anyMatch(note -> note.contains("raises the index"));
        }
    }

    /** Under the gain k the pole is -1 + 2k / (2 + k), which comes back from infinity on the right. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0, -2.001", "400, 1", "400, -2.001"})
    void theSpectralAbscissaIsThatOfTheFinitePole(int padding, double k) {
        Design design = MaxStab.evaluate(lagWithFeedthrough(padding, "spectral-abscissa"), new double[] {k});
        double pole = -1 + 2 * k / (2 + k);

        assertThat(design.isConfirmed()).isTrue();
        assertThat(design.value()).isCloseTo(pole, within(1e-9 * Math.abs(pole)));
        assertThat(design.isStable()).isEqualTo(pole < 0);
    }

    /** The gain is that of (1 - s) / ((2 + k) s + 2 - k), whose ends meet at k = 0. */
    @ParameterizedTest
    @ValueSource(ints = {0, 400})
    void theLeastNormIsProvedThoughItPeaksAtInfinity(int padding) {
        Result result = MaxStab.solve(
                lagWithFeedthrough(padding, "hinf").withBounds(-5, -0.5),
                Options.defaults().withRelativeTolerance(1e-5));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value()).isCloseTo(1 / 1.5, within(1e-5));
        assertThat(result.design().z()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 400})
    void theNormOfIndexTwoIsInfiniteOnlyIfTheOutputIsADerivative(int padding) {
        Design proper = MaxStab.evaluate(differentiator(new double[] {1, 1, 0}, padding, "hinf"), new double[1]);
        Design improper = MaxStab.evaluate(differentiator(new double[] {1, 0, 1e-9}, padding, "hinf"), new double[1]);

        assertThat(proper.value()).isCloseTo(1.25, within(1e-12));
        assertThat(improper.value()).isInfinite();
        assertThat(improper.isStable()).isTrue();
        assertThat(improper.notes()).singleElement().asString().contains("improper");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 400})
    void theDistanceOfAHigherIndexIsZeroAndSaysWhy(int padding) {
        Result result = MaxStab.solve(
                differentiator(new double[] {1, 0, 0}, padding, "distance").withBounds(-1, 1));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value()).isZero();
        assertThat(result.design().isStable()).isTrue();
        assertThat(result.notes()).anyMatch(note -> note.contains("index is above 1"));
    }

    /** For [-5 1; -1 -0.1], the least singular value falls along the axis towards that of the algebraic equation. */
    @ParameterizedTest
    @ValueSource(ints = {0, 400})
    void theDistanceMayBeAttainedAtInfinity(int padding) {
        Problem problem = problem(
                new double[][] {{-5, 1}, {-1, -0.1}},
                ONE_DERIVATIVE,
                new double[] {0, 1},
                new double[] {0, 1},
                padding,
                "distance");
        Design open = MaxStab.evaluate(problem, new double[1]);
        Result best =
                MaxStab.solve(problem.withBounds(-0.2, 0.05), Options.defaults().withRelativeTolerance(1e-4));
        Design unbounded = MaxStab.evaluate(
                problem.withObjective("pseudospectral-abscissa").withEpsilon(0.11), new double[1]);

        assertThat(open.value()).isCloseTo(0.1, within(1e-12));
        assertThat(open.isConfirmed()).isTrue();
        assertThat(open.z()).isEmpty();
        assertThat(best.status()).isEqualTo(Status.OPTIMAL);
        assertThat(best.value()).isCloseTo(0.3, within(1e-4));
        assertThat(unbounded.value()).isInfinite();
        assertThat(unbounded.notes()).anyMatch(note -> note.contains("unbounded"));
    }

    /** An undamped oscillator whose spring force is an algebraic state. */
    @Test
    void aModeOnTheBoundaryIsDecided() {
        Design design = MaxStab.evaluate(
                problem(
                        new double[][] {{0, 1, 0}, {0, 0, 1}, {-3, 0, -1}},
                        new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}},
                        new double[] {0, 1, 0},
                        new double[] {1, 0, 0},
                        0,
                        "hinf"),
                new double[1]);

        assertThat(design.isStabilityDecided()).isTrue();
        assertThat(design.isStable()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 400, 2500})
    void aSingularPencilIsRefused(int padding) {
        Problem problem = problem(
                new double[][] {{1, 2}, {3, 6}},
                new double[][] {{1, 0}, {3, 0}},
                new double[2],
                new double[2],
                padding,
                "hinf");

        assertThatThrownBy(() -> MaxStab.evaluate(problem, new double[1]))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("the pencil is singular");
    }

    static Stream<String> references() throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("maxstab.shared"), "reference/descriptor.csv")).stream()
                .skip(1)
                .filter(line -> !line.contains("singular pencil"));
    }

    @Tag("shared")
    @ParameterizedTest
    @MethodSource("references")
    void matchesTheReference(String line) {
        String[] row = line.split(",", -1);
        boolean isCircuit = row[0].startsWith("slicot");
        Plant plant = PlantFiles.read(Path.of(
                System.getProperty("maxstab.shared"), isCircuit ? "plants" : "plants/descriptor", row[0] + ".mat"));
        boolean stable = Double.parseDouble(row[4]) < 0;
        double norm = stable && !row[5].equals("inf") ? Double.parseDouble(row[5]) : Double.POSITIVE_INFINITY;
        Design design = MaxStab.evaluate(
                Problem.of(plant, Structure.staticGain().withFree(0, 0)).withObjective("hinf"),
                new double[1],
                Options.defaults().withTimeLimit(Duration.ofMinutes(3)));

        assertThat(design.isConfirmed()).isTrue();
        assertThat(design.isStable()).isEqualTo(stable);
        assertThat(1 / design.value()).isCloseTo(1 / norm, within((isCircuit ? 3e-4 : 1e-8) / norm));
    }
}
