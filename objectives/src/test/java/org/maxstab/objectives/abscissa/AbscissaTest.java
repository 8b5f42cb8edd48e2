package org.maxstab.objectives.abscissa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.objectives.RandomProblems;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.Evaluation;

class AbscissaTest {
    private static final String PSEUDOSPECTRAL = "pseudospectral-abscissa";
    private static final String SPECTRAL = "spectral-abscissa";

    private static Design evaluate(Plant plant, String objective, double epsilon) {
        return MaxStab.evaluate(Problem.of(plant).withObjective(objective).withEpsilon(epsilon), new double[0]);
    }

    private static Plant plant(double[][] a) {
        return Plant.of(Matrix.of(a));
    }

    @Test
    void aNormalMatrixHasDiscsAroundItsEigenvalues() {
        Plant rotation = plant(new double[][] {{-0.3, 0.4}, {-0.4, -0.3}});
        assertThat(evaluate(rotation, SPECTRAL, 1).value()).isCloseTo(-0.3, within(1e-15));
        assertThat(evaluate(rotation, PSEUDOSPECTRAL, 0.1).value()).isCloseTo(-0.2, within(1e-14));
        Plant sampled = rotation.withSamplingTime(0.1);
        assertThat(evaluate(sampled, SPECTRAL, 1).value()).isCloseTo(0.5, within(1e-15));
        assertThat(evaluate(sampled, PSEUDOSPECTRAL, 0.1).value()).isCloseTo(0.6, within(1e-14));
        Plant heavy = rotation.withE(Matrix.of(new double[][] {{4, 0}, {0, 4}}));
        assertThat(evaluate(heavy, PSEUDOSPECTRAL, 0.1).value()).isCloseTo(-0.05, within(1e-14));
    }

    @Test
    void stableMeansTheSystemItselfAndNotItsPseudospectrum() {
        Design design = evaluate(plant(new double[][] {{-1}}), PSEUDOSPECTRAL, 3);
        assertThat(design.value()).isCloseTo(2, within(1e-14));
        assertThat(design.isStable()).isTrue();
        assertThat(evaluate(plant(new double[][] {{0}}), SPECTRAL, 1).isStable())
                .isFalse();
        assertThat(evaluate(plant(new double[][] {{0.5}}).withSamplingTime(1), SPECTRAL, 1)
                        .isStable())
                .isTrue();
    }

    @Test
    void aJordanBlockHasADiscOfKnownRadius() {
        for (double epsilon : new double[] {1e-10, 1e-4, 1, 1e4}) {
            for (double dt : new double[] {0, 1}) {
                Plant block = plant(new double[][] {{0, 100}, {0, 0}}).withSamplingTime(dt);
                Design design = evaluate(block, PSEUDOSPECTRAL, epsilon);
                double radius = Math.sqrt(epsilon * (epsilon + 100));
                assertThat(design.value()).isCloseTo(radius, within(1e-11 * radius + design.roundingFloor()));
                assertThat(design.isConfirmed()).isTrue();
            }
        }
    }

    /** A normal mode's tip is steep, and a Jordan block's is flat: it lies further out, by less than rounding can show. */
    @Test
    void theFloorCoversAFlatTipThatRoundingHidesBehindASteepOne() {
        double epsilon = 1e-3;
        double coupling = 1e7;
        double radius = Math.sqrt(epsilon * (epsilon + coupling));
        for (double lead = 1e-6; lead < 1e-1; lead *= 2) {
            Dense a = new Dense(3, 3);
            a.set(0, 0, -epsilon, 1000);
            a.set(1, 1, lead - radius, 0);
            a.set(2, 2, lead - radius, 0);
            a.set(1, 2, coupling, 0);
            Design design = evaluate(Plant.of(a.toMatrix()), PSEUDOSPECTRAL, epsilon);
            assertThat(design.isConfirmed()).isTrue();
            assertThat(design.value()).isCloseTo(lead, within(design.roundingFloor()));
        }
    }

    @Test
    void theOutermostPointNeedNotBelongToTheOutermostEigenvalue() {
        Dense a = new Dense(22, 22);
        for (int k = 0; k < 20; k++) {
            a.set(k, k, -1, k);
        }
        a.set(20, 20, -3, -50);
        a.set(21, 21, -3, -50);
        a.set(20, 21, 625, 0);
        assertThat(evaluate(Plant.of(a.toMatrix()), PSEUDOSPECTRAL, 0.01).value())
                .isCloseTo(Math.sqrt(0.01 * 625.01) - 3, within(1e-9));
    }

    @Test
    void theTipIsInThePseudospectrumAndASweepFindsNothingBeyond() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int n = 2 + seed % 6;
            Dense a = RandomProblems.gaussian(n, n, seed % 3 == 0, random);
            a.set(0, n - 1, 30 * random.nextGaussian(), 0);
            Dense e = RandomProblems.gaussian(n, n, false, random).scale(seed % 4 < 2 ? 0 : 0.2);
            Pencil pencil = new Pencil(a, e.addToDiagonal(1, 0));
            Plant plant = Plant.of(a.toMatrix()).withSamplingTime(seed % 2);
            double epsilon = Math.pow(10, -3 * random.nextDouble());
            Design design = evaluate(seed % 4 < 2 ? plant : plant.withE(e.toMatrix()), PSEUDOSPECTRAL, epsilon);
            Boundary edge = new Boundary(design.problem().region(), design.value());
            Complex tip = design.z().orElseThrow();
            assertThat(design.isConfirmed()).isTrue();
            assertThat(edge.excess(tip)).isCloseTo(0, within(1e-9));
            assertThat(pencil.sigma(tip)).isCloseTo(epsilon, within(1e-10));
            assertThat(pencil.eigenvalues()).allMatch(z -> edge.excess(z) < 0);
            for (int k = -300; k <= 300; k++) {
                assertThat(pencil.sigma(edge.point(k * (edge.isCircle() ? 0.0105 : 0.04))))
                        .isGreaterThan(epsilon - 1e-10);
            }
        }
    }

    @Test
    void gradientsMatchDifferences() {
        for (int seed = 0; seed < 32; seed++) {
            Random random = new Random(seed);
            Problem problem = RandomProblems.varied(seed, random).withEpsilon(0.05);
            RandomProblems.assertGradient(problem.withObjective(PSEUDOSPECTRAL), random);
            RandomProblems.assertGradient(problem.withObjective(SPECTRAL), random);
        }
    }

    @Test
    void shiftedSolvesAgreeWithDenseDecompositions() {
        for (int seed = 0; seed < 16; seed++) {
            Random random = new Random(seed);
            Problem problem = Problem.of(RandomProblems.plant(seed, 20, random))
                    .withEpsilon(Math.pow(10, -3 * random.nextDouble()));
            double[] x = random.doubles(2, -0.5, 0.5).toArray();
            Evaluation dense = new WorstCase(new PseudospectralObjective(), RandomProblems.dense(problem)).evaluate(x);
            WorstCase function = new WorstCase(
                    new PseudospectralObjective(),
                    RandomProblems.shifted(problem, Options.defaults().withThreads(1)));
            Evaluation large = function.evaluate(x);
            function.close();
            assertThat(large.isConfirmed()).as("seed %d", seed).isTrue();
            assertThat(large.isStable()).isEqualTo(dense.isStable());
            assertThat(large.score()).isCloseTo(dense.score(), within(1e-9));
            assertThat(large.gradient()).containsExactly(dense.gradient(), within(1e-5));
        }
    }

    @Test
    void aLargeSparseSymmetricMatrixHasItsClosedForm() {
        int n = 3000;
        Matrix.SparseBuilder chain = Matrix.sparse(n, n);
        for (int i = 0; i < n; i++) {
            chain.add(i, i, -3.0 - i, 0);
        }
        chain.add(0, 1, 2, 0).add(1, 0, 2, 0);
        Design design = evaluate(Plant.of(chain.build()), PSEUDOSPECTRAL, 0.25);
        assertThat(design.isConfirmed()).isTrue();
        assertThat(design.value()).isCloseTo(-3.5 + Math.sqrt(4.25) + 0.25, within(1e-9));
    }

    @Test
    void epsilonIsRequired() {
        Problem problem = Problem.of(plant(new double[][] {{-1}})).withObjective(PSEUDOSPECTRAL);
        assertThatThrownBy(() -> MaxStab.evaluate(problem, new double[0])).hasMessageContaining("needs epsilon");
    }
}
