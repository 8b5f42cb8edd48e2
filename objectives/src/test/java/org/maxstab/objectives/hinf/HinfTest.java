package org.maxstab.objectives.hinf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxstab.Design;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Structure;
import org.maxstab.objectives.RandomProblems;

class HinfTest {
    private static Design norm(Plant plant) {
        Problem problem = Problem.of(plant).withObjective("hinf");
        return MaxStab.evaluate(problem, new double[problem.dimension()]);
    }

    private static Plant lag(double pole) {
        return Plant.of(new double[][] {{pole}}, new double[][] {{1}}, new double[][] {{1}});
    }

    private static void matchesSweeps(int count) {
        SoftAssertions softly = new SoftAssertions();
        for (int seed = 0; seed < count; seed++) {
            RandomSystem system = new RandomSystem(seed);
            int exponent = 20 * (seed % 5 - 2);
            Design design = norm(system.disguised(exponent));
            softly.assertThat(design.isConfirmed()).as("seed %d", seed).isTrue();
            softly.assertThat(Math.scalb(design.value(), -exponent) / system.norm())
                    .as("seed %d, %s", seed, system.kind)
                    .isCloseTo(1, within(1e-9));
        }
        softly.assertAll();
    }

    @Test
    void matchesRefinedSweeps() {
        matchesSweeps(66);
    }

    @Test
    @Tag("long")
    void matchesRefinedSweepsOfTwoThousandSystems() {
        matchesSweeps(2000);
    }

    @Test
    void aResonanceHasItsClosedFormHeightAndFrequency() {
        double zeta = 1e-3;
        Design design = norm(Plant.of(
                new double[][] {{0, 1}, {-1, -2 * zeta}}, new double[][] {{0}, {1}}, new double[][] {{1, 0}}));
        assertThat(design.value()).isCloseTo(1 / (2 * zeta * Math.sqrt(1 - zeta * zeta)), within(1e-9));
        assertThat(design.z().orElseThrow().im()).isCloseTo(Math.sqrt(1 - 2 * zeta * zeta), within(1e-9));
    }

    @Test
    void anUnstableOrMarginalLoopHasAnInfiniteNorm() {
        for (Plant plant : List.of(lag(1), lag(0), lag(-1).withSamplingTime(1))) {
            assertThat(norm(plant).value()).isEqualTo(Double.POSITIVE_INFINITY);
            assertThat(norm(plant).isStable()).isFalse();
        }
    }

    @Test
    void aPeakAtInfinityHasNoZ() {
        Design design = norm(lag(-1).withD(Matrix.of(new double[][] {{-3}})));
        assertThat(design.value()).isEqualTo(3);
        assertThat(design.z()).isEmpty();
    }

    @Test
    void aSystemThatPassesNothingHasNormZero() {
        Design design =
                norm(Plant.of(new double[][] {{-1, 0}, {0, -2}}, new double[][] {{1}, {0}}, new double[][] {{0, 1}}));
        assertThat(design.value()).isZero();
        assertThat(design.isConfirmed()).isTrue();
    }

    @Test
    void withoutAChannelTheDisturbanceAddsToTheInput() {
        // G = 1 / (s + 1) + 1 / 2 peaks at 0, and so does G / (1 - kG).
        Problem problem =
                Problem.of(lag(-1).withD(Matrix.of(new double[][] {{0.5}}))).withObjective("hinf");
        assertThat(MaxStab.evaluate(problem, new double[] {-2}).value()).isCloseTo(1.5 / 4, within(1e-14));
    }

    @Test
    void aLongDelayLineHasItsClosedForm() {
        // T = 1 - i z^-n / 2 in discrete time. At this size the level sets shift and invert their pencil.
        int n = 151;
        Matrix.SparseBuilder shift = Matrix.sparse(n, n);
        for (int i = 1; i < n; i++) {
            shift.add(i, i - 1, 1, 0);
        }
        Plant line = Plant.of(
                shift.build(),
                Matrix.sparse(n, 1).add(0, 0, 1, 0).build(),
                Matrix.sparse(1, n).add(0, n - 1, 0, -0.5).build());
        Design design = norm(line.withD(Matrix.identity(1)).withSamplingTime(1));
        assertThat(design.value()).isCloseTo(1.5, within(1e-9));
        assertThat(design.isConfirmed()).isTrue();
    }

    @Test
    void theWorstPlantCounts() {
        Problem problem = Problem.ofPlants(List.of(lag(-4), lag(-1), lag(-2)), Structure.staticGain())
                .withObjective("hinf");
        assertThat(MaxStab.evaluate(problem, new double[] {0.5}).value()).isCloseTo(2, within(1e-14));
    }

    @Test
    void gradientsMatchDifferences() {
        for (int seed = 0; seed < 32; seed++) {
            Random random = new Random(seed);
            RandomProblems.assertGradient(RandomProblems.varied(seed, random).withObjective("hinf"), random);
        }
    }

    @Test
    void refusesWhatHasNoNorm() {
        Problem family = Problem.of(Family.of(List.of(), Matrix.identity(1))).withObjective("hinf");
        assertThatThrownBy(() -> MaxStab.evaluate(family, new double[0])).hasMessageContaining("give B1 and C1");
        assertThatThrownBy(() -> norm(Plant.of(Matrix.identity(2)))).hasMessageContaining("one input and one output");
        assertThatThrownBy(() -> norm(lag(0).withE(Matrix.zero(1, 1)))).hasMessageContaining("the pencil is singular");
    }
}
