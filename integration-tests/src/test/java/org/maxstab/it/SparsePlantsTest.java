package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Design;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.io.PlantFiles;
import org.maxstab.io.ProblemFile;

/** Large sparse plants, from the problem to the result. */
class SparsePlantsTest {
    private static final Path SHARED = Path.of(System.getProperty("maxstab.shared", ""));
    private static final int STATES = 800;

    @Test
    void provesAnOptimumThatHasAClosedForm() {
        // The two modes 1 + k and -3 - k meet at -1, and all others are further left.
        Result result = MaxStab.solve(twoModes(-5, 5), Options.defaults().withThreads(1));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.design().value()).isCloseTo(1, within(2e-6));
        assertThat(result.design().x()[0]).isCloseTo(-2, within(2e-6));
    }

    @Test
    void provesThatNoPointIsStable() {
        Result result = MaxStab.solve(twoModes(-0.9, 5), Options.defaults().withThreads(1));
        assertThat(result.status()).isEqualTo(Status.NO_STABLE_POINT);
    }

    @Test
    void theExampleIsUnstableUntilItsGainsActOnIt(@TempDir Path folder) throws IOException, InterruptedException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path source = Path.of(System.getProperty("maxstab.root"), "examples", "ConvectionDiffusion.java");
        Process generator = new ProcessBuilder(java.toString(), source.toString(), "400", folder.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(generator.waitFor()).isZero();
        Problem problem = ProblemFile.read(folder.resolve("problem.yaml")).problem();
        Design open = MaxStab.evaluate(problem, new double[2]);
        assertThat(open.isStable()).isFalse();
        // The rightmost eigenvalue of central differences on 20 by 20 points.
        double growth = 36 - 4 * 441 + 42 * Math.cos(Math.PI / 21) * (Math.sqrt(441 - 9) + Math.sqrt(441 - 2.25));
        assertThat(open.z().orElseThrow().re()).isCloseTo(growth, within(1e-9));
        assertThat(MaxStab.evaluate(problem, new double[] {-10, -1}).isStable()).isTrue();
    }

    @Tag("shared")
    @ParameterizedTest
    @ValueSource(strings = {"HF2D3", "HF2D4", "rail_371", "rail_1357", "rail_5177", "rail_20209", "rail_79841"})
    void matchesTheReferenceDistance(String plant) throws IOException {
        String[] row = Files.readAllLines(SHARED.resolve("reference/distances.csv")).stream()
                .map(line -> line.split(",", -1))
                .filter(fields -> fields[0].equals(plant))
                .findFirst()
                .orElseThrow();
        double expected = Double.parseDouble(row[1]);
        Design found = openLoop(plant);
        assertThat(found.isConfirmed()).isTrue();
        assertThat(found.value()).isCloseTo(expected, within(1e-8 * expected + 1e-14 * Double.parseDouble(row[2])));
    }

    @Tag("shared")
    @ParameterizedTest
    @ValueSource(strings = {"HF2D9", "HF2D_CD1", "nep_rdb3200l"})
    void findsTheInstability(String plant) {
        Design found = openLoop(plant);
        assertThat(found.isConfirmed()).isTrue();
        assertThat(found.isStable()).isFalse();
        assertThat(found.value()).isZero();
    }

    /** The distance is the least of the uncoupled parts', each by level sets in SciPy. */
    @Tag("shared")
    @Test
    void confirmsThousandsOfLightlyDampedModes() {
        Design found = openLoop("nep_tols4000");
        assertThat(found.isConfirmed()).isTrue();
        assertThat(found.value()).isCloseTo(0.00199979688784, within(1e-10));
    }

    @Tag("shared")
    @Test
    void aCircuitOfIndexTwoIsStableWithTheDistanceZero() {
        Design design = openLoop("slicot_peec");

        assertThat(design.isStable()).isTrue();
        assertThat(design.value()).isZero();
    }

    private static Design openLoop(String plant) {
        Problem problem = Problem.of(PlantFiles.read(SHARED.resolve("plants/" + plant + ".mat")));
        return MaxStab.evaluate(problem, new double[problem.dimension()]);
    }

    private static Problem twoModes(double lower, double upper) {
        Matrix.SparseBuilder a = Matrix.sparse(STATES, STATES).add(0, 0, 1, 0).add(1, 1, -3, 0);
        for (int i = 2; i < STATES; i++) {
            a.add(i, i, -3 - i, 0);
            if (i > 2) {
                a.add(i, i - 1, 1, 0);
            }
        }
        Matrix change =
                Matrix.sparse(STATES, STATES).add(0, 0, 1, 0).add(1, 1, -1, 0).build();
        return Problem.of(Family.of(List.of("k"), a.build()).plus(Coefficient.parameter(0), change))
                .withBounds(Box.cube(1, lower, upper));
    }
}
