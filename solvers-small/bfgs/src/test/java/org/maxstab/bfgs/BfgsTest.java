package org.maxstab.bfgs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.maxstab.Box;

class BfgsTest {
    /** The nonsmooth Rosenbrock function, whose minimum 0 is at (1, 1). */
    private static double valley(double[] x, double[] gradient) {
        double sign = Math.signum(x[1] - x[0] * x[0]);
        gradient[0] = -2 * (1 - x[0]) - 16 * sign * x[0];
        gradient[1] = 8 * sign;
        return (1 - x[0]) * (1 - x[0]) + 8 * Math.abs(x[1] - x[0] * x[0]);
    }

    @Test
    void followsAKink() {
        double[] start = {-0.7, -0.5};

        Bfgs.Point best = Bfgs.minimize(BfgsTest::valley, start, new double[] {1, 1}, null, 1e-12, () -> true);

        assertThat(best.x()).containsExactly(new double[] {1, 1}, within(1e-5));
    }

    @Test
    void endsOnTheEdgeOfABox() {
        double[] start = {-0.7, -0.5};
        Box box = Box.cube(2, -1, 0.5);

        Bfgs.Point best = Bfgs.minimize(BfgsTest::valley, start, new double[] {1, 1}, box, 1e-12, () -> true);

        assertThat(best.x()).containsExactly(new double[] {0.5, 0.25}, within(1e-8));
    }
}
