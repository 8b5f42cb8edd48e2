package org.maxstab.maximizers.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

class BarrierTest {
    private record Line(double atZero, double slope) implements ObjectiveFunction {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public Evaluation evaluate(double[] x) {
            return Evaluation.of(x, atZero + slope * x[0], new double[] {slope});
        }
    }

    @Test
    void addsTheLogarithmOfTheMargin() {
        Evaluation at = new Barrier(new Line(-3, 1), new Line(4, -2), 0.5).evaluate(new double[1]);

        assertThat(at.score()).isCloseTo(-3 + Math.log(2), within(1e-15));
        assertThat(at.gradient()).containsExactly(0.75);
        assertThat(at.detail(Evaluation.class).orElseThrow().score()).isEqualTo(-3);
    }

    /** The next barrier takes its weight from the detail, so that must be finite. */
    @ParameterizedTest
    @CsvSource({"-3, 0", "-3, -1", "-Infinity, 4"})
    void aPointThatEitherFunctionFindsUnstableIsWalledOff(double score, double margin) {
        Evaluation at = new Barrier(new Line(score, 0), new Line(margin, 0), 0.5).evaluate(new double[1]);

        assertThat(at.score()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(at.isStable()).isFalse();
        assertThat(at.detail(Evaluation.class)).isEmpty();
    }
}
