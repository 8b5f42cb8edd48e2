package org.maxstab.objectives.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.spi.Witness;

class EvidenceTest {
    private static final Cell CELL = Cell.of(Box.cube(1, -1, 1));

    @Test
    void twoInequalitiesTogetherCloseAKinkThatNeitherClosesAlone() {
        // D <= 1 + t and D <= 1 - t, so D <= 1.
        Evidence evidence = new Evidence(CELL, 1.001);
        evidence.add(0, below(0, 2));
        evidence.add(1, below(2, 0));
        assertThat(evidence.bound()).isCloseTo(2, within(1e-12));
        assertThat(evidence.mix()).isTrue();
        assertThat(evidence.bound()).isBetween(1.0, 1.001);
        assertThat(evidence.witnesses()).extracting(Witness::family).containsExactly(0, 1);
    }

    @Test
    void theSlopeOfALinearTermCancelsThatOfAnInequality() {
        // D <= 3 + t, so D - t <= 3, where bounding them apart gives 5.
        Evidence evidence = new Evidence(CELL, 0, new double[] {-1});
        evidence.add(0, below(2, 4));
        assertThat(evidence.bound()).isBetween(3.0, 3 + 1e-12);
    }

    @Test
    void aLinearTermCountsAtUnstablePointsToo() {
        // The inequality rules out stable points near t = 1, but D + 2t is 2 there.
        Evidence evidence = new Evidence(CELL, 0, new double[] {2});
        evidence.add(0, below(1, -9));
        assertThat(evidence.bound()).isBetween(2.0, 2 + 1e-12);
    }

    @Test
    void anInequalityThatNoDistanceSatisfiesProvesInstability() {
        Evidence evidence = new Evidence(CELL, Double.NEGATIVE_INFINITY);
        evidence.add(0, below(-1, 0.5));
        evidence.add(0, below(0.5, -1));
        assertThat(evidence.mix()).isTrue();
        assertThat(evidence.bound()).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void anInequalityThatOverflowedIsLeftOut() {
        Evidence evidence = new Evidence(CELL, 1);
        evidence.add(0, below(Double.NaN, -1));
        assertThat(evidence.bound()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void theGameOfScissorsPaperAndStoneHasEqualWeights() {
        MatrixGame.Solution solution = MatrixGame.solve(new double[][] {{0, 1, -1}, {-1, 0, 1}, {1, -1, 0}});
        double first = solution.weights()[0];
        assertThat(first).isPositive();
        assertThat(solution.weights()).containsExactly(new double[] {first, first, first}, within(1e-12));
        assertThat(solution.mixture()).containsExactly(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3}, within(1e-12));
    }

    @Test
    void anAffineFunctionHasItsValuesOnTheGridAsBernsteinCoefficients() {
        assertThat(Bernstein.elevate(new double[] {0, 2, 4, 10})).containsExactly(0, 1, 2, 2, 4, 6, 4, 7, 10);
    }

    private static Inequality below(double atLower, double atUpper) {
        return new Inequality(
                new double[] {1, 1},
                new double[] {atLower, atUpper},
                Double.NEGATIVE_INFINITY,
                new double[1],
                "right",
                Map::of);
    }
}
