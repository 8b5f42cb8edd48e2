package org.maxstab.it.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.Box;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.Structure;
import org.maxstab.linalg.Dense;

/** Changes of a problem that must leave its optimum as it is. */
class InvarianceTest {
    private static final double RTOL = 1e-5;

    private record Case(Dense a, Dense b, Dense c, Structure structure, Box box, double scale) {
        Case with(Dense newA, Dense newB, Dense newC) {
            return new Case(newA, newB, newC, structure, box, scale);
        }

        Case with(Structure newStructure, Box newBox) {
            return new Case(a, b, c, newStructure, newBox, scale);
        }

        Case scaled(double factor) {
            return new Case(a.copy().scale(factor), b.copy().scale(factor), c, structure, box, factor);
        }

        double optimum(String objective, String maximizer) {
            Problem problem = Problem.of(Plant.of(a.toMatrix(), b.toMatrix(), c.toMatrix()), structure)
                    .withBounds(box)
                    .withObjective(objective);
            Result result = MaxStab.solve(
                    objective.equals("distance") ? problem : problem.withEpsilon(0.05 * scale),
                    Options.defaults()
                            .withRelativeTolerance(RTOL)
                            .withMaximizer(maximizer)
                            .withThreads(1));
            assertThat(result.status()).isIn(Status.OPTIMAL, Status.NO_STABLE_POINT);
            return result.design().sense().value(result.value()) / scale;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, distance, branch-and-bound",
        "2, distance, branch-and-bound",
        "3, distance, branch-and-bound",
        "4, distance, subspace",
        "5, pseudospectral-abscissa, branch-and-bound"
    })
    void theOptimumIsInvariant(long seed, String objective, String maximizer) {
        Generator generator = new Generator(Kind.COMPLEX, seed);
        Dense a = real(generator.unitary(5)).scale(2).addToDiagonal(-1.5, 0);
        Dense b = real(generator.unitary(5)).block(0, 5, 0, 2);
        Dense c = real(generator.unitary(5)).block(0, 2, 0, 5);
        Structure diagonal = Structure.staticGain().withFree(0, 0).withFree(1, 1);
        Box box = Box.of(new double[] {-8, -3}, new double[] {4, 9});
        Case given = new Case(a, b, c, diagonal, box, 1);
        Dense q = generator.unitary(5);
        double optimum = given.optimum(objective, maximizer);
        double tolerance = 2 * RTOL * Math.abs(optimum);

        List<Case> variants = List.of(
                given.with(q.times(a).times(q.adjoint()), q.times(b), c.times(q.adjoint())),
                given.with(a.transpose(), c.transpose(), b.transpose()),
                given.scaled(1e8),
                given.scaled(1e-8),
                given.with(
                        Structure.staticGain().withFree(1, 1).withFree(0, 0),
                        Box.of(new double[] {-3, -8}, new double[] {9, 4})));
        double ofHalves = Math.max(
                given.with(diagonal, box.withRange(0, -8, -2)).optimum(objective, maximizer),
                given.with(diagonal, box.withRange(0, -2, 4)).optimum(objective, maximizer));

        assertThat(optimum).isPositive();
        assertThat(ofHalves).isCloseTo(optimum, within(tolerance));
        assertThat(variants)
                .allSatisfy(variant ->
                        assertThat(variant.optimum(objective, maximizer)).isCloseTo(optimum, within(tolerance)));
    }

    private static Dense real(Dense matrix) {
        return Dense.of(Matrix.of(matrix.toMatrix().toArray()));
    }
}
