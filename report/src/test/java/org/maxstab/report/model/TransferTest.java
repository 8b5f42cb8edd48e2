package org.maxstab.report.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.linalg.Dense;

class TransferTest {
    @Test
    void aScalarLoopHasTheGainOfPositiveFeedback() {
        Plant plant =
                Plant.of(scalar(-1), scalar(2), scalar(3)).withD(scalar(0.5)).withE(scalar(4));
        Complex z = new Complex(0, 0.7);
        Complex open = new Complex(6, 0).dividedBy(z.times(4).plus(Complex.ONE)).plus(new Complex(0.5, 0));
        double expected = open.dividedBy(Complex.ONE.minus(open.times(-0.8))).abs();
        assertThat(Transfer.of(plant, 0, Dense.of(scalar(-0.8))).gain(z)).isCloseTo(expected, within(1e-13));
    }

    private static Matrix scalar(double value) {
        return Matrix.of(new double[][] {{value}});
    }
}
