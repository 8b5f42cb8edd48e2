package org.maxstab.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BallsTest {
    /** The factors are near 2 to this power, so that products vanish, are subnormal, are ordinary, or overflow. */
    @ParameterizedTest
    @ValueSource(ints = {-1060, -535, -510, 0, 510})
    void enclosesWhatExactArithmeticGives(int exponent) {
        SplittableRandom random = new SplittableRandom(exponent);
        for (int trial = 0; trial < 150; trial++) {
            Balls sum = new Balls(1);
            Ball plain = Ball.ZERO;
            BigDecimal exact = BigDecimal.ZERO;
            for (int k = random.nextInt(6); k >= 0; k--) {
                Ball a = draw(exponent, random);
                Ball b = draw(exponent, random);
                sum.add(0, a, b);
                plain = plain.plus(a.times(b));
                exact = exact.add(edge(a, random).multiply(edge(b, random)));
            }
            assertEncloses(sum.get(0), exact);
            assertEncloses(plain, exact);
        }
    }

    @Test
    void aLongSumIsEnclosedToAFewRoundings() {
        double[] tenths = new double[100_000];
        Arrays.fill(tenths, 0.1);

        Ball square = Balls.of(tenths).dot(Balls.of(tenths));

        assertEncloses(square, new BigDecimal(tenths[0]).pow(2).multiply(BigDecimal.valueOf(tenths.length)));
        assertThat(square.radius()).isLessThan(2 * Math.ulp(1000.0));
    }

    /** The second matrix is singular, and the factors of the third overflow into NaN. */
    @Test
    void onlyADefiniteMatrixIsProvedSo() {
        Balls[] definite = {Balls.of(2, 0, 0, -1), Balls.of(0, 1, 2, 0)};
        Balls[] singular = {Balls.of(2, 0, 2, 0), Balls.of(2, 0, 2, 0)};
        Balls[] overflowing = {
            Balls.of(1e-200, 0, 0, 0, 1e300, 0), Balls.of(0, 0, 1, 0, 0, 0), Balls.of(1e300, 0, 0, 0, 1, 0)
        };

        assertThat(Cholesky.provesAbove(definite, Ball.of(1 - 1e-12))).isTrue();
        assertThat(Cholesky.provesAbove(definite, Ball.ONE)).isFalse();
        assertThat(Cholesky.provesAbove(singular, Ball.ZERO)).isFalse();
        assertThat(Cholesky.provesAbove(overflowing, Ball.ZERO)).isFalse();
    }

    private static Ball draw(int exponent, SplittableRandom random) {
        double mid = Math.scalb(random.nextGaussian(), exponent + random.nextInt(-8, 9));
        return new Ball(mid, random.nextBoolean() ? 0 : Math.scalb(Math.abs(mid), -random.nextInt(60)));
    }

    private static BigDecimal edge(Ball ball, SplittableRandom random) {
        return new BigDecimal(ball.mid()).add(new BigDecimal(random.nextBoolean() ? ball.radius() : -ball.radius()));
    }

    private static void assertEncloses(Ball ball, BigDecimal exact) {
        assertThat(ball.upper() == Double.POSITIVE_INFINITY || new BigDecimal(ball.upper()).compareTo(exact) >= 0)
                .as("%s reaches up to %s", ball, exact)
                .isTrue();
        assertThat(ball.lower() == Double.NEGATIVE_INFINITY || new BigDecimal(ball.lower()).compareTo(exact) <= 0)
                .as("%s reaches down to %s", ball, exact)
                .isTrue();
    }
}
