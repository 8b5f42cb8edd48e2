package org.maxstab.subspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxstab.spi.Evaluation;

class InstabilitySignsTest {
    /** Returns the iterations, from 1, after which there are signs. A full score of 0 is unstable. */
    private static List<Integer> signsAfter(boolean eager, double full, double... reduced) {
        InstabilitySigns signs = new InstabilitySigns(eager);
        return IntStream.rangeClosed(1, reduced.length)
                .filter(k -> {
                    signs.observe(at(reduced[k - 1]), at(full));
                    return signs.arePresent();
                })
                .boxed()
                .toList();
    }

    private static Evaluation at(double score) {
        return Evaluation.of(new double[1], score, new double[1]).withStable(score > 0);
    }

    @Test
    void sixOverestimatesInARowAreASignThatStays() {
        assertThat(signsAfter(true, 0.01, 1, 1, 1, 1, 1, 1, 0.01)).containsExactly(6, 7);
        assertThat(signsAfter(true, 0.01, 1, 1, 1, 1, 1, 0.02, 1)).isEmpty();
    }

    @Test
    void threeAreEnoughOnceTheMaximaHaveFallenFar() {
        assertThat(signsAfter(true, 1e-6, 1, 0.1, 0.001)).containsExactly(3);
    }

    @Test
    void everyThirdUnstableIterateIsASignForOneIteration() {
        assertThat(signsAfter(true, 0, 1, 1, 1, 1, 1)).containsExactly(3);
    }

    @Test
    void thePublishedMethodWaitsLongerUnlessTheMaximumVanishes() {
        double[] ones = IntStream.range(0, 18).mapToDouble(k -> 1).toArray();

        assertThat(signsAfter(false, 0, ones)).containsExactly(18);
        assertThat(signsAfter(false, 0, 1, 0)).containsExactly(2);
    }
}
