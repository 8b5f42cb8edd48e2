package org.maxstab.maximizers.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Options;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Stabilizer;

class LocalMaximizerTest {
    private static final Options SERIAL = Options.defaults().withThreads(1);

    private record Formula(int dimension, Function<double[], Evaluation> formula) implements ObjectiveFunction {
        @Override
        public Evaluation evaluate(double[] x) {
            return formula.apply(x);
        }
    }

    /** A pyramid of height 1 over the "stable" diamond around (30, -40), and 0 elsewhere. */
    private static final class Island implements ObjectiveFunction, Stabilizer {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public Evaluation evaluate(double[] x) {
            return pyramid(x).score() > 0
                    ? pyramid(x)
                    : Evaluation.of(x, 0, new double[2]).withStable(false);
        }

        @Override
        public ObjectiveFunction stabilityMargin() {
            return new Formula(2, LocalMaximizerTest::pyramid);
        }
    }

    private static Evaluation pyramid(double[] x) {
        double[] gradient = {x[0] > 30 ? -1 : 1, x[1] > -40 ? -1 : 1};
        return Evaluation.of(x, 1 - Math.abs(x[0] - 30) - Math.abs(x[1] + 40), gradient);
    }

    private static Outcome maximize(ObjectiveFunction function, @Nullable Box box, Options options) {
        return new LocalMaximizer().maximize(Search.of(function, box, options));
    }

    @Test
    void stabilizesBeforeItClimbs() {
        Outcome outcome = maximize(new Island(), null, Options.defaults().withThreads(2));
        assertThat(outcome.isLocal()).isTrue();
        assertThat(outcome.best().score()).isCloseTo(1, within(1e-6));
    }

    @Test
    void staysInTheBoxAndReachesItsEdge() {
        Box box = Box.of(new double[] {0, -40.25}, new double[] {29.5, -40.25});
        assertThat(maximize(new Island(), box, SERIAL).best().x()).containsExactly(29.5, -40.25);
    }

    @Test
    void oneThreadAndOneSeedGiveOneResult() {
        Outcome first = maximize(new Island(), null, SERIAL);
        Outcome second = maximize(new Island(), null, SERIAL);
        assertThat(second.best().x()).isEqualTo(first.best().x());
        assertThat(second.evaluations()).isEqualTo(first.evaluations());
    }

    @Test
    void withNoTimeItEvaluatesTheUsersStart() {
        Options options = SERIAL.withStart(30, -40.5).withTimeLimit(Duration.ofNanos(1));
        assertThat(maximize(new Island(), null, options).best().score()).isEqualTo(0.5);
    }

    @Test
    void anOverflowIsABadPointUnlessAllPointsAreBad() {
        Function<double[], Evaluation> partial = x -> {
            if (x[0] <= 0 || x[0] > 31) {
                throw new ArithmeticException("overflow");
            }
            return pyramid(x);
        };
        assertThat(maximize(new Formula(2, partial), null, SERIAL).best().score())
                .isCloseTo(1, within(1e-6));
        assertThatThrownBy(() -> maximize(new Formula(2, partial), Box.cube(2, -2, -1), SERIAL))
                .hasMessage("overflow");
    }

    @Test
    void gainsStopBeforeTheScoreIsRoundingNoise() {
        Function<double[], Evaluation> endless =
                x -> Evaluation.of(x, x[0], new double[] {1}).withRoundingFloor(1e-16 * x[0] * x[0]);
        Evaluation best = maximize(new Formula(1, endless), null, SERIAL).best();
        assertThat(best.score()).isGreaterThan(1e6).isGreaterThan(50 * best.roundingFloor());
    }

    @Test
    void slidesAlongACliffAtTheEdgeOfStability() {
        // The score 3 + x + y is minus infinity outside the unit disc.
        Function<double[], Evaluation> disc =
                x -> Evaluation.of(x, 1 - x[0] * x[0] - x[1] * x[1], new double[] {-2 * x[0], -2 * x[1]});
        class Cliff implements ObjectiveFunction, Stabilizer {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public Evaluation evaluate(double[] x) {
                boolean stable = disc.apply(x).score() > 0;
                return Evaluation.of(x, stable ? 3 + x[0] + x[1] : Double.NEGATIVE_INFINITY, new double[] {1, 1})
                        .withStable(stable);
            }

            @Override
            public ObjectiveFunction stabilityMargin() {
                return new Formula(2, disc);
            }
        }
        Search search = Search.of(new Cliff(), null, SERIAL.withStart(0.5, -0.8));
        assertThat(new LocalSearch(search).attempt(0, search.budget()).score())
                .isCloseTo(3 + Math.sqrt(2), within(1e-4));
    }

    @Test
    void refusesWhatItCannotGive() {
        LocalMaximizer local = new LocalMaximizer();
        assertThat(local.suits(Search.of(new Island(), null, SERIAL)).rank()).isPositive();
        for (Options options : new Options[] {SERIAL.withCertificate(true), SERIAL.withExpansion("basic")}) {
            assertThat(local.suits(Search.of(new Island(), null, options)).objection())
                    .isPresent();
        }
    }
}
