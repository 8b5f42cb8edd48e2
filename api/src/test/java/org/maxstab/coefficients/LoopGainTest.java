package org.maxstab.coefficients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Structure;
import org.maxstab.Structure.Entry;

class LoopGainTest {
    private static final double[][] D = {{0.3, -0.2}, {0.1, 0.25}};

    /** With A = 0 and B = C = I, the closed loop is G itself. */
    private static Plant plant(double[][] d) {
        return Plant.of(Matrix.zero(d.length, d.length), Matrix.identity(d.length), Matrix.identity(d.length))
                .withD(Matrix.of(d));
    }

    static Stream<Structure> structures() {
        Structure gain = Structure.staticGain();
        return Stream.of(
                gain,
                gain.withFree(1, 0),
                gain.withFree(0, 1).withFree(1, 1).withComplexGains(),
                gain.withFixed(0, 1, 0.7).withTied(List.of(new Entry(0, 0), new Entry(1, 1))),
                gain.withOrder(1));
    }

    @ParameterizedTest
    @MethodSource("structures")
    @SuppressWarnings("deprecation") // It also tests augmentedPlants.
    void theTermsSolveTheLoopEquation(Structure structure) {
        Random random = new Random(2);
        Problem problem = Problem.of(plant(D), structure).withBounds(-1, 1);
        Box box = problem.box().orElseThrow();
        Family family = problem.families().get(0);
        double[] x = Derivatives.pointIn(box, random);
        Matrix.SparseBuilder sum = Matrix.sparse(family.size(), family.size());
        for (Family.Term term : family.terms()) {
            double value = term.coefficient().value(x);
            times(term.left(), term.right()).forEachNonzero((i, j, re, im) -> sum.add(i, j, value * re, value * im));
            Derivatives.check(term.coefficient(), box, random);
        }
        Matrix g = sum.build();
        Matrix k = problem.gain(x).orElseThrow();
        Matrix fedBack = times(times(k, problem.augmentedPlants().get(0).d()), g);
        for (int i = 0; i < g.rows(); i++) {
            for (int j = 0; j < g.columns(); j++) {
                // u = K (y + D u) for every y.
                assertThat(g.get(i, j)
                                .minus(k.get(i, j))
                                .minus(fedBack.get(i, j))
                                .abs())
                        .isLessThan(1e-14);
            }
        }
    }

    @Test
    void aFeedthroughOutsideTheLoopLeavesItAffine() {
        Plant plant = plant(new double[][] {{0, 1}, {1, 1}});
        assertThat(Problem.of(plant, Structure.staticGain().withFree(0, 0))
                        .families()
                        .get(0)
                        .isAffine())
                .isTrue();
    }

    @Test
    void anIllPosedLoopIsRefusedWithThePoint() {
        Problem scalar = Problem.of(plant(new double[][] {{0.4}}));
        assertThatThrownBy(() -> scalar.withBounds(-1, 3.3))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("the loop is ill-posed: I - DK is singular at K(1,1) = 2.5");
        assertThatThrownBy(() ->
                        scalar.families().get(0).terms().get(0).coefficient().value(new double[] {2.5}))
                .isInstanceOf(ArithmeticException.class);
        assertThatCode(() -> scalar.withBounds(-1e6, 2.4999)).doesNotThrowAnyException();
        assertThatCode(() -> scalar.withBounds(2.5001, 1e6)).doesNotThrowAnyException();
    }

    @Test
    void aSingularityWithNoChangeOfSignIsFound() {
        Structure tied = Structure.staticGain().withFree(0, 0).withTied(List.of(new Entry(0, 0), new Entry(1, 1)));
        assertThatThrownBy(() -> Problem.of(plant(new double[][] {{0.3, 0}, {0, 0.3}}), tied)
                        .withBounds(0, 5))
                .hasMessageContaining("ill-posed");
        assertThatThrownBy(() -> Problem.of(
                                plant(new double[][] {{0.3}}),
                                Structure.staticGain().withComplexGains())
                        .withBounds(-4, 5))
                .hasMessageContaining("ill-posed");
    }

    @Test
    void theEdgeOfWellPosednessIsWhereACornerBecomesSingular() {
        // det(I - DK) = 1 - tr(DK) + det(D) det(K) is multi-affine, and first vanishes at a corner of [-r, r]^4.
        double edge = 0;
        for (boolean isRegular = true; isRegular; edge += 1e-3) {
            for (int corner = 0; corner < 16; corner++) {
                double[] k = new double[4];
                for (int j = 0; j < 4; j++) {
                    k[j] = ((corner >> j) & 1) == 0 ? -edge : edge;
                }
                double trace = D[0][0] * k[0] + D[0][1] * k[2] + D[1][0] * k[1] + D[1][1] * k[3];
                isRegular &= 1 - trace + (D[0][0] * D[1][1] - D[0][1] * D[1][0]) * (k[0] * k[3] - k[1] * k[2]) > 0;
            }
        }
        double limit = edge;
        assertThatCode(() -> Problem.of(plant(D)).withBounds(-0.99 * limit, 0.99 * limit))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> Problem.of(plant(D)).withBounds(-limit, limit)).hasMessageContaining("is ill-posed");
    }

    private static Matrix times(Matrix a, Matrix b) {
        Matrix.SparseBuilder product = Matrix.sparse(a.rows(), b.columns());
        a.forEachNonzero((i, k, re, im) -> {
            for (int j = 0; j < b.columns(); j++) {
                Complex entry = new Complex(re, im).times(b.get(k, j));
                product.add(i, j, entry.re(), entry.im());
            }
        });
        return product.build();
    }

    @Test
    void aLargeGainOfRankOneLosesNoDigit() {
        // With K = k 1 1', every entry of G is k / (1 - k s), where s is the sum of the entries of D.
        Plant plant = plant(new double[][] {{0.25, 0.125}, {0.5, 0.75}});
        Structure tied = Structure.staticGain()
                .withTied(List.of(new Entry(0, 0), new Entry(0, 1), new Entry(1, 0), new Entry(1, 1)));
        double k = -1.2345e11;
        for (Problem problem :
                List.of(Problem.of(plant), Problem.of(plant, tied).withBounds(-1e30, 0))) {
            double[] x = {k, k, k, k};
            assertThat(problem.families().get(0).terms())
                    .allSatisfy(term -> assertThat(term.coefficient().value(Arrays.copyOf(x, problem.dimension())))
                            .isCloseTo(k / (1 - 1.625 * k), within(3e-16)));
        }
    }
}
