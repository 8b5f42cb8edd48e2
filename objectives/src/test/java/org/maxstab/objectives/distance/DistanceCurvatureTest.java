package org.maxstab.objectives.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.DenseModel;
import org.maxstab.model.Model;
import org.maxstab.model.Restriction;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Task;

class DistanceCurvatureTest {
    private static final List<String> NAMES = List.of("x", "y");
    private static final Box BOX = Box.cube(2, -1, 1);

    private final Random random = new Random(4);

    /** Each support must lie above the least singular value at its own z, which is at least the distance. */
    @Test
    void supportFunctionsLieAbove() {
        int unstable = 0;
        for (int kind = 0; kind < 32; kind++) {
            Region region = (kind & 1) == 0 ? Region.LEFT_HALF_PLANE : Region.UNIT_DISC;
            List<String> formulas =
                    (kind & 2) == 0 ? List.of("x", "y - x / 2") : List.of("sin(3 * x) * y", "exp(x * y)");
            PencilFamily family = family((kind & 4) == 0 ? 3 : 6, region, (kind & 8) != 0, (kind & 16) != 0, formulas);
            WorstCase distance = distance(List.of(family), region);
            double gamma = gamma(distance, BOX);
            Evaluation at = null;
            for (int k = 0; k < 10; k++) {
                at = distance.estimate(random.doubles(2, -1, 1).toArray(), at);
                unstable += at.isStable() ? 0 : 1;
                assertAbove(at, gamma, family);
            }
        }
        assertThat(unstable).isBetween(20, 140);
    }

    @Test
    void theNonlinearBoundIsNearlyAttained() {
        // D = 3 - cos(x), whose square has the second derivative 4 at 0; the bound is 2 (sin(0.1)^2 + (3 + 1) 1).
        PencilFamily family = new PencilFamily(2, scalar(-3), List.of(term("cos(x)", scalar(1))), null);
        assertThat(gamma(distance(List.of(family), Region.LEFT_HALF_PLANE), Box.cube(2, -0.1, 0.1)))
                .isCloseTo(2 * (Math.pow(Math.sin(0.1), 2) + 4), within(1e-9));
    }

    @Test
    void theWorstFamilyAndOnlyFreeSidesCount() {
        PencilFamily first = new PencilFamily(2, scalar(-9), List.of(term("3 * x + 4 * y", scalar(1))), null);
        PencilFamily second = new PencilFamily(2, scalar(-9), List.of(term("x", scalar(4))), null);
        WorstCase distance = distance(List.of(first, second), Region.LEFT_HALF_PLANE);
        assertThat(gamma(distance, BOX)).isCloseTo(50, within(1e-8));
        assertThat(gamma(distance, BOX.withRange(1, 0, 0))).isCloseTo(32, within(1e-8));
    }

    @Test
    void gammaIsFiniteOnlyIfTheDerivativesAreBounded() {
        List<Double> gammas = Stream.of(
                        Coefficient.parse("1 / (1000 * x^2 - 1000 * x + 251)", NAMES),
                        Coefficient.parse("sqrt(x + 1)", NAMES),
                        Coefficient.of("f", x -> x[0]))
                .map(f -> new PencilFamily(2, scalar(-9), List.of(new PencilFamily.Term(f, scalar(1), null)), null))
                .map(family -> gamma(distance(List.of(family), Region.LEFT_HALF_PLANE), BOX))
                .toList();
        assertThat(gammas).map(Double::isFinite).containsExactly(true, false, false);
    }

    private void assertAbove(Evaluation at, double gamma, PencilFamily family) {
        Complex z = at.z().orElseThrow();
        for (int k = 0; k < 20; k++) {
            double[] x = at.x();
            Vectors.addScaled(x, Math.pow(0.5, k % 10), random.doubles(2, -2, 2).toArray());
            double[] step = BOX.clamp(x);
            Vectors.addScaled(step, -1, at.x());
            double support = at.score() * (at.score() + 2 * Vectors.realDot(at.gradient(), step))
                    + gamma / 2 * Vectors.realDot(step, step);
            assertThat(family.at(BOX.clamp(x)).sigma(z)).isLessThanOrEqualTo(Math.sqrt(support) + 1e-13);
        }
    }

    private PencilFamily family(int rows, Region region, boolean hasMass, boolean isFactored, List<String> formulas) {
        List<PencilFamily.Term> terms = new ArrayList<>();
        for (String formula : formulas) {
            Coefficient f = Coefficient.parse(formula, NAMES);
            terms.add(
                    isFactored
                            ? new PencilFamily.Term(
                                    f, gaussian(rows, 1), gaussian(1, 3).scale(3))
                            : new PencilFamily.Term(f, gaussian(rows, 3), null));
        }
        Dense base = gaussian(rows, 3).addToDiagonal(region == Region.UNIT_DISC ? 0 : -0.7, 0);
        return new PencilFamily(2, base, terms, hasMass ? gaussian(rows, 3).addToDiagonal(1.5, 0) : null);
    }

    private Dense gaussian(int rows, int columns) {
        Dense matrix = new Dense(rows, columns);
        for (int k = 0; k < matrix.data().length; k++) {
            matrix.data()[k] = 0.25 * random.nextGaussian();
        }
        return matrix;
    }

    private static Dense scalar(double value) {
        return Dense.identity(1).scale(value);
    }

    private static PencilFamily.Term term(String formula, Dense matrix) {
        return new PencilFamily.Term(Coefficient.parse(formula, NAMES), matrix, null);
    }

    private static WorstCase distance(List<PencilFamily> families, Region region) {
        Problem problem = Problem.of(Plant.of(Matrix.identity(1))).withRegion(region);
        ClosedLoop loop =
                Model.bySize(Task.of(problem, Options.defaults())).get(0).loop();
        Restriction restriction = new Restriction(List.of(Complex.ONE), null, 0, Double.NEGATIVE_INFINITY, null);
        return new WorstCase(
                new DistanceObjective(),
                families.stream()
                        .<Model>map(family -> DenseModel.reduced(loop, family, restriction))
                        .toList());
    }

    private static double gamma(WorstCase distance, Box box) {
        return distance.capability(CurvatureBound.class).orElseThrow().gamma(box);
    }
}
