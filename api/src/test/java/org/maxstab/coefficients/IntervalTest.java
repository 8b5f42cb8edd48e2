package org.maxstab.coefficients;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntervalTest {
    private final Random random = new Random(1);

    @Test
    void arithmeticEnclosesTheExactResult() {
        for (int trial = 0; trial < 2000; trial++) {
            int spread = trial % 10 == 0 ? 500 : 4;
            Interval a = interval(spread);
            Interval b = interval(spread);
            BigDecimal u = new BigDecimal(random.nextBoolean() ? a.low() : a.high());
            BigDecimal v = new BigDecimal(random.nextBoolean() ? b.low() : b.high());
            assertEncloses(a.plus(b), u.add(v), BigDecimal.ONE);
            assertEncloses(a.minus(b), u.subtract(v), BigDecimal.ONE);
            assertEncloses(a.times(b), u.multiply(v), BigDecimal.ONE);
            assertEncloses(a.dividedBy(b), v.signum() < 0 ? u.negate() : u, v.abs());
            assertEncloses(a.power(3), u.pow(3), BigDecimal.ONE);
            assertEncloses(a.power(-2), BigDecimal.ONE, u.pow(2));
            Interval root = Interval.of(a.magnitude()).sqrt();
            assertThat(new BigDecimal(a.magnitude()))
                    .isBetween(new BigDecimal(root.low()).pow(2), new BigDecimal(root.high()).pow(2));
        }
    }

    @Test
    void functionsEncloseTheirValues() {
        for (int trial = 0; trial < 2000; trial++) {
            Interval range = interval(3);
            double x = range.low() + random.nextDouble() * (range.high() - range.low());
            assertThat(StrictMath.sin(x))
                    .isBetween(range.sin().low(), range.sin().high());
            assertThat(StrictMath.cos(x))
                    .isBetween(range.cos().low(), range.cos().high());
            assertThat(StrictMath.exp(x))
                    .isBetween(range.exp().low(), range.exp().high());
            assertThat(StrictMath.tanh(x))
                    .isBetween(range.tanh().low(), range.tanh().high());
            if (x > 0) {
                Interval power = range.power(Interval.of(-1.5));
                assertThat(StrictMath.log(x))
                        .isBetween(range.log().low(), range.log().high());
                assertThat(StrictMath.pow(x, -1.5)).isBetween(power.low(), power.high());
            }
        }
    }

    @Test
    void exactResultsStayExact() {
        Interval range = Interval.ONE.minus(new Interval(-1, 1).squared());
        assertThat(range.low()).isZero();
        assertThat(range.high()).isOne();
    }

    private Interval interval(int spread) {
        double a = Math.scalb(random.nextGaussian(), random.nextInt(-spread, spread));
        double b = Math.scalb(random.nextGaussian(), random.nextInt(-spread, spread));
        return new Interval(Math.min(a, b), Math.max(a, b));
    }

    private static void assertEncloses(Interval range, BigDecimal numerator, BigDecimal denominator) {
        if (range.low() != Double.NEGATIVE_INFINITY) {
            assertThat(new BigDecimal(range.low()).multiply(denominator)).isLessThanOrEqualTo(numerator);
        }
        if (range.high() != Double.POSITIVE_INFINITY) {
            assertThat(new BigDecimal(range.high()).multiply(denominator)).isGreaterThanOrEqualTo(numerator);
        }
    }
}
