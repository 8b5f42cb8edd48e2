package org.maxstab.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartPartsTest {
    @Test
    void theContoursOfARingAreTwoCircles() {
        double[] nodes =
                IntStream.rangeClosed(-50, 50).mapToDouble(k -> k / 20.0).toArray();
        double[][] values = new double[nodes.length][nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            for (int j = 0; j < nodes.length; j++) {
                values[i][j] = -Math.abs(Math.hypot(nodes[i], nodes[j]) - 1.5);
            }
        }
        List<List<double[]>> loops = new Contours(nodes, nodes, values).above(-0.5);
        assertThat(loops).hasSize(2);
        for (int k = 0; k < 2; k++) {
            double radius = 2 - k;
            assertThat(loops.get(k))
                    .allSatisfy(p -> assertThat(Math.hypot(p[0], p[1])).isCloseTo(radius, within(1e-3)));
        }
    }

    @Test
    void everyAxisHasAFewTicksWithDistinctLabels() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            double low = Math.pow(10, 40 * random.nextDouble() - 20);
            double high = low * (1 + Math.pow(10, 22 * random.nextDouble() - 10));
            List<Axis> axes = List.of(
                    Axis.linear("", low, high),
                    Axis.linear("", -high, low),
                    Axis.linear("", low, low),
                    Axis.log("", low, high),
                    Axis.aroundZero("", new double[] {-high, low}, low));
            for (Axis axis : axes) {
                assertThat(axis.ticks(6).stream().map(axis::label))
                        .as("%s", axis)
                        .hasSizeBetween(2, 12)
                        .doesNotHaveDuplicates();
                assertThat(axis.fraction(axis.value(0.3))).isCloseTo(0.3, within(1e-3));
            }
        }
    }

    @Test
    void numbersAreRoundedAsAsked() {
        assertThat(Text.number(0.123401, 4, RoundingMode.CEILING)).isEqualTo("0.1235");
        assertThat(Text.number(-0.123401, 4, RoundingMode.FLOOR)).isEqualTo("−0.1235");
        assertThat(Text.number(2.5e-7, 4)).isEqualTo("2.5e−7");
        assertThat(Text.number(-0.0, 4)).isEqualTo("0");
    }
}
