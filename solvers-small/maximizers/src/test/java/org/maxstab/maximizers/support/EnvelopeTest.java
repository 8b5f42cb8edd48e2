package org.maxstab.maximizers.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;

class EnvelopeTest {
    private static final long MEMORY = 1L << 28;

    private final Random random = new Random(3);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void thePeakIsTheMaximumOfRandomSupports(int d) {
        refine(
                Box.cube(d, -1, 2),
                x -> new Support(
                        x, random.nextDouble(), random.doubles(d, -1, 1).toArray(), 30, 0));
    }

    /** On a plateau the points form lattices, in which many supports meet at each vertex. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void tiesLoseNoVertex(int d) {
        refine(Box.cube(d, -1, 1), x -> new Support(x, 0, new double[d], 2, 0));
        refine(Box.cube(d, 0.1, 0.7), x -> new Support(x, 1, new double[d], 3, 0));
    }

    @Test
    void supportsThatDifferOnlyByRoundingLoseNoVertex() {
        refine(Box.cube(3, -1, 1.3), x -> new Support(x, x[0] * x[0], new double[] {2 * x[0], 0, 0}, 2, 0));
    }

    @Test
    void aSideMayBeAPoint() {
        refine(Box.cube(3, -1, 1).withRange(1, 0.5, 0.5), x -> new Support(x, x[0], new double[] {1, 5, 0}, 7, 0));
    }

    @Test
    void theCoveringRadiusOfALatticeComesOut() {
        Envelope envelope = new Envelope(Box.cube(3, 0, 3), flat(new double[3]), true, MEMORY, () -> true);
        for (int k = 1; k < 64; k++) {
            envelope.lower(flat(new double[] {k % 4, (k >> 2) % 4, k >> 4}));
        }
        assertThat(envelope.bound()).isBetween(Math.sqrt(0.75), Math.sqrt(0.75) + 1e-12);
    }

    @Test
    void theBoundStandsWhenMemoryRunsOut() {
        Envelope envelope = new Envelope(Box.cube(2, -1, 1), flat(new double[2]), true, 20_000, () -> true);
        double before = envelope.bound();
        while (envelope.lowerPeak(flat(envelope.peak()))) {
            before = envelope.bound();
        }
        assertThat(envelope.isOpen()).isFalse();
        assertThat(envelope.bound()).isEqualTo(before).isBetween(0.1, 1.0);
    }

    private static Support flat(double[] x) {
        return new Support(x, 0, new double[x.length], 2, 0);
    }

    /** The bound must be attained at the peak, and no climb from a random point may beat it. */
    private void refine(Box box, Function<double[], Support> supportAt) {
        List<Support> supports = new ArrayList<>(List.of(supportAt.apply(box.centre())));
        Envelope envelope = new Envelope(box, supports.get(0), false, MEMORY, () -> true);
        for (int k = 0; k < 100; k++) {
            assertThat(box.contains(envelope.peak())).isTrue();
            assertThat(envelope.bound()).isCloseTo(least(supports, envelope.peak()), within(1e-7));
            if (k % 10 == 0) {
                assertThat(climb(supports, box)).isLessThanOrEqualTo(envelope.bound());
            }
            supports.add(supportAt.apply(envelope.peak()));
            envelope.lower(supports.get(k + 1));
        }
    }

    private double climb(List<Support> supports, Box box) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int start = 0; start < 10; start++) {
            double[] x = box.centre();
            double value = Double.NEGATIVE_INFINITY;
            for (double step = 1; step > 1e-4; step *= 0.95) {
                double[] trial = x.clone();
                double length = step;
                Arrays.setAll(trial, j -> trial[j] + length * box.width(j) * random.nextGaussian());
                double height = least(supports, box.clamp(trial));
                x = height > value ? box.clamp(trial) : x;
                value = Math.max(value, height);
            }
            highest = Math.max(highest, value);
        }
        return highest;
    }

    private static double least(List<Support> supports, double[] x) {
        double least = Double.POSITIVE_INFINITY;
        for (Support support : supports) {
            least = Math.min(least, support.at(x));
        }
        return least;
    }
}
