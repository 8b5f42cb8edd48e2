package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
import org.maxstab.verifier.Certificates;

/** Large plants with strong gains, light damping or bad scales. */
class RealPlantsTest {
    private static final Options OPTIONS =
            Options.defaults().withRelativeTolerance(1e-3).withTimeLimit(Duration.ofMinutes(2));

    @Tag("shared")
    @ParameterizedTest
    @ValueSource(strings = {"AC10", "CDP", "CM3_IS", "HF2D1_M316"})
    void noSampledGainBeatsTheOptimum(String name) {
        Plant plant = PlantFiles.read(Path.of(System.getProperty("maxstab.shared"), "plants", name + ".mat"));
        Structure two = Structure.staticGain().withFree(0, 0).withFree(plant.b().columns() > 1 ? 1 : 0, 1);
        Problem problem = Problem.of(plant, two).withBounds(-10, 10);
        Result result = MaxStab.solve(problem, OPTIONS);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 12; k++) {
            double reach = Math.pow(0.5, k);
            double[] x = Arrays.stream(result.x())
                    .map(gain -> gain + reach * (Math.abs(gain) + 1e-4) * random.nextGaussian())
                    .toArray();
            assertThat(MaxStab.evaluate(problem, problem.box().orElseThrow().clamp(x))
                            .value())
                    .isLessThanOrEqualTo(result.bound().orElseThrow());
        }
    }

    /** No input reaches the first state, so its left vector bounds every gain by 0.01. Its right vector moves with them. */
    @Test
    void aLeftVectorClosesAPlateauAndVerifies(@TempDir Path folder) throws IOException {
        Options options = OPTIONS.withRelativeTolerance(1e-7).withCertificate(true);
        Problem problem = Problem.of(chain(0.01)).withBounds(-1000, 0);
        Result result = MaxStab.solve(problem, options);
        Path file = folder.resolve("proof.json");
        try (OutputStream out = Files.newOutputStream(file)) {
            Certificates.write(result, options, out);
        }

        assertThat(result.maximizer()).isEqualTo("subspace");
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value()).isCloseTo(0.01, within(1e-9));
        assertThat(Files.readString(file)).contains("\"left\"");
        assertThat(Certificates.verify(file, problem).accepted()).isTrue();
    }

    /** The modes 1 + k and -3 - k meet at -1. Over this box, the rounding of a subspace is far above the tolerance. */
    @Test
    void theDirectSearchTakesOverFromASubspaceThatStalls() {
        Matrix.SparseBuilder a = Matrix.sparse(64, 64).add(0, 0, 1, 0);
        IntStream.range(1, 64).forEach(i -> a.add(i, i, -2 - i, 0));
        Matrix change = Matrix.sparse(64, 64).add(0, 0, 1, 0).add(1, 1, -1, 0).build();
        Problem problem = Problem.of(Family.of(List.of("k"), a.build()).plus(Coefficient.parameter(0), change))
                .withBounds(-1e13, 1e13);
        Result result = MaxStab.solve(problem, OPTIONS);

        assertThat(MaxStab.solve(problem, OPTIONS.withMaximizer("subspace")).status())
                .isEqualTo(Status.STOPPED);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value()).isCloseTo(1, within(1e-3));
    }

    /** Returns a slow state that drives a fast one, whose gain can only quicken it, among others. */
    private static Plant chain(double rate) {
        int n = 70;
        Matrix.SparseBuilder a = Matrix.sparse(n, n).add(0, 0, -rate, 0);
        IntStream.range(1, n).forEach(i -> a.add(i, i, -i, 0));
        Matrix b = Matrix.sparse(n, 2).add(1, 0, 1, 0).add(2, 1, 1, 0).build();
        Matrix c = Matrix.sparse(1, n)
                .add(0, 0, 1, 0)
                .add(0, 1, 1, 0)
                .add(0, 2, 1, 0)
                .build();
        return Plant.of(a.build(), b, c);
    }
}
