package org.maxstab.report.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.maxstab.Options;
import org.maxstab.spi.Budget;

class SamplingTest {
    private final AtomicInteger calls = new AtomicInteger();

    @Test
    void aSweepFindsTheEdgeOfANarrowStableWindow() {
        NavigableMap<Double, Sample> samples =
                Sweep.of(t -> new Sample(1, Math.abs(t - 0.3) > 0.002), List.of(0.3), until(Integer.MAX_VALUE), false);
        assertThat(samples.floorEntry(0.302).getKey()).isCloseTo(0.302, within(3e-4));
        assertThat(samples.ceilingEntry(0.298).getKey()).isCloseTo(0.298, within(3e-4));
    }

    @Test
    void aGridStopsOnTimeAndInterpolatesTheRest() {
        Grid grid = new Grid(this::plane, new double[] {-1, -1}, new double[] {1, 1}, new double[] {0.1, -0.3});
        assertThat(grid.fill(until(200), false)).isTrue();
        assertThat(calls).hasValue(200);
        assertThat(grid.x()).contains(-1, 0.1, 1).isSorted();
        for (int i = 0; i < grid.x().length; i += 7) {
            for (int j = 0; j < grid.y().length; j += 7) {
                assertThat(grid.values()[i][j]).isCloseTo(grid.x()[i] + 2 * grid.y()[j], within(1e-12));
            }
        }
    }

    @Test
    void aGridWithNoTimeSaysSo() {
        Grid grid = new Grid(this::plane, new double[] {0, 0}, new double[] {1, 1}, new double[] {0, 1});
        assertThat(grid.fill(until(10), false)).isFalse();
    }

    private Sample plane(double[] x) {
        calls.incrementAndGet();
        return new Sample(x[0] + 2 * x[1], false);
    }

    private Budget until(int limit) {
        return Budget.start(Options.defaults()).until(() -> calls.get() >= limit);
    }
}
