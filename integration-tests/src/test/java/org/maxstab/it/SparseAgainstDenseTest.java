package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Problem;
import org.maxstab.io.PlantFiles;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.schur.DenseShiftedFamily;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.sparse.SparseShiftedFamily;
import org.maxstab.spi.Budget;

/** The sparse and the dense solves, each forced on the heat-flow plants that are small enough for both. */
@Tag("shared")
class SparseAgainstDenseTest {
    private static final Path PLANTS = Path.of(System.getProperty("maxstab.shared", ""), "plants");

    private record View(Stability.Verdict verdict, double sigma) {}

    static List<Path> plants() throws IOException {
        try (Stream<Path> files = Files.list(PLANTS)) {
            return files.filter(file -> file.toString().matches(".*HF2D\\w*_M\\d+\\.mat"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("plants")
    void agreeOnStabilityAndTheLeastSingularValue(Path file) {
        Problem problem = Problem.of(PlantFiles.read(file));
        Family family = problem.families().get(0);
        Boundary axis = Boundary.of(problem.region());
        try (ShiftedFamily sparse = new SparseShiftedFamily(new Operators(family), null, 0);
                ShiftedFamily dense = new DenseShiftedFamily(family)) {
            for (double gain : new double[] {0, -0.3}) {
                double[] x = new double[problem.dimension()];
                x[0] = gain;
                x[x.length - 1] = gain;
                View expected = view(dense, x, axis);
                View found = view(sparse, x, axis);
                assertThat(found.verdict()).isEqualTo(expected.verdict());
                assertThat(found.sigma()).isCloseTo(expected.sigma(), within(1e-9 * expected.sigma()));
            }
        }
    }

    private static View view(ShiftedFamily family, double[] x, Boundary boundary) {
        try (ShiftedSystem system = family.at(x, ShiftedFamily.Purpose.PROOF)) {
            Sampler sampler = new Sampler(family.operators(), system, x, 0, 1, Budget.unlimited());
            return new View(
                    system.stability(boundary, Budget.unlimited()).verdict(),
                    sampler.triplets(List.of(new Complex(0, 0.1)), null).get(0).sigma());
        }
    }
}
