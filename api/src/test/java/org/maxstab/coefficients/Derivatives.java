package org.maxstab.coefficients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.maxstab.Box;
import org.maxstab.Coefficient;

/** Checks a coefficient's gradient and bounds against differences of its values. */
final class Derivatives {
    private static final double STEP = 1e-5;

    private Derivatives() {}

    static double[] pointIn(Box box, Random random) {
        double[] x = new double[box.dimension()];
        Arrays.setAll(x, j -> box.lower(j) + box.width(j) * random.nextDouble());
        return x;
    }

    /** Tries random parts of the box, of all sizes. */
    static void check(Coefficient f, Box box, Random random) {
        for (int trial = 0; trial < 24; trial++) {
            double[] x = pointIn(box, random);
            Box part = box;
            for (int j = 0; j < x.length; j++) {
                double reach = box.width(j) * Math.pow(0.3, trial % 8) * random.nextDouble();
                part = part.withRange(j, Math.max(box.lower(j), x[j] - reach), Math.min(box.upper(j), x[j] + reach));
            }
            checkAt(f, pointIn(part, random), f.bounds(part).orElseThrow());
        }
    }

    private static void checkAt(Coefficient f, double[] x, Coefficient.Bounds bounds) {
        assertThat(Math.abs(f.value(x))).as(f.name()).isLessThanOrEqualTo(bounds.magnitude() * (1 + 1e-14));
        for (int j = 0; j < x.length; j++) {
            double[] above = x.clone();
            double[] below = x.clone();
            above[j] += STEP;
            below[j] -= STEP;
            double slope = (f.value(above) - f.value(below)) / (2 * STEP);
            assertThat(f.gradient(x)[j]).as(f.name()).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
            assertThat(Math.abs(slope)).as(f.name()).isLessThanOrEqualTo(withSlack(bounds.slopes()[j]));
            for (int k = 0; k < x.length; k++) {
                double curvature = (f.gradient(above)[k] - f.gradient(below)[k]) / (2 * STEP);
                assertThat(Math.abs(curvature)).as(f.name()).isLessThanOrEqualTo(withSlack(bounds.curvatures()[j][k]));
            }
        }
    }

    private static double withSlack(double bound) {
        return bound + 1e-6 * (1 + bound);
    }
}
