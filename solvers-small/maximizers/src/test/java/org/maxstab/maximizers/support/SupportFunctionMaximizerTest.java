package org.maxstab.maximizers.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Status;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;

class SupportFunctionMaximizerTest {
    private static final Options OPTIONS = Options.defaults();

    private final SupportFunctionMaximizer maximizer = new SupportFunctionMaximizer();

    /** The sum of cos(3 x) - x^2 / 4 has many maxima; the highest is d, at 0. Estimates are too high for x > 1. */
    private record Ripples(int dimension, double gamma, AtomicInteger fullEvaluations)
            implements ObjectiveFunction, CurvatureBound {
        Ripples(int dimension, double gamma) {
            this(dimension, gamma, new AtomicInteger());
        }

        @Override
        public Evaluation evaluate(double[] x) {
            fullEvaluations.incrementAndGet();
            return raisedBy(x, 0);
        }

        @Override
        public Evaluation estimate(double[] x, Evaluation near) {
            return raisedBy(x, x[0] > 1 ? 2 : 0).withConfirmed(false);
        }

        @Override
        public double gamma(Box box) {
            return gamma;
        }

        private static Evaluation raisedBy(double[] x, double excess) {
            double score =
                    Arrays.stream(x).map(t -> Math.cos(3 * t) - t * t / 4).sum();
            return Evaluation.of(
                    x,
                    score + excess,
                    Arrays.stream(x).map(t -> -3 * Math.sin(3 * t) - t / 2).toArray());
        }
    }

    private static Search search(Ripples function, Options options) {
        return Search.of(function, Box.cube(function.dimension(), -1.5, 3), options);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void provesTheMaximumDespitePoorEstimates(int d) {
        Ripples function = new Ripples(d, 8.5);
        Search search = search(function, OPTIONS);
        Outcome outcome = maximizer.maximize(search);
        assertThat(search.statusOf(outcome)).isEqualTo(Status.OPTIMAL);
        assertThat((double) d).isBetween(outcome.best().score(), outcome.bound());
        assertThat((long) function.fullEvaluations().get()).isLessThan(outcome.evaluations());
    }

    @Test
    void aGammaThatIsTooSmallIsRefuted() {
        assertThatThrownBy(() -> maximizer.maximize(search(new Ripples(1, 8.5), OPTIONS.withGamma(0.1))))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("gamma = 0.1 is too small");
    }

    @Test
    void withNoFiniteGammaNothingIsClaimed() {
        Search search = search(new Ripples(2, Double.POSITIVE_INFINITY), OPTIONS);
        assertThat(maximizer.suits(search).rank()).isZero();
        Outcome outcome = maximizer.maximize(search);
        assertThat(search.statusOf(outcome)).isEqualTo(Status.LOCAL);
        assertThat(outcome.best().score()).isCloseTo(2, within(1e-4));
    }

    @Test
    void withNoTimeTheFirstPointsAreEvaluatedAndTheBoundHolds() {
        Search search =
                search(new Ripples(2, 8.5), OPTIONS.withTimeLimit(Duration.ZERO).withStart(2, 9));
        Outcome outcome = maximizer.maximize(search);
        assertThat(search.statusOf(outcome)).isEqualTo(Status.STOPPED);
        assertThat(List.of(new double[] {2, 3}, new double[2]))
                .allSatisfy(x -> assertThat(outcome.best().score())
                        .isGreaterThanOrEqualTo(search.function().evaluate(x).score()));
        assertThat(outcome.bound()).isGreaterThan(2);
    }

    @Test
    void aCutoffEndsTheSearchEarly() {
        Outcome outcome =
                maximizer.maximize(search(new Ripples(2, 8.5), OPTIONS).withCutoff(5));
        assertThat(outcome.bound()).isBetween(3.0, 5.0);
    }

    @Test
    void aToleranceOfZeroEndsAtTheRoundingFloor() {
        Options exact = OPTIONS.withRelativeTolerance(0).withAbsoluteTolerance(0);
        Outcome outcome = maximizer.maximize(search(new Ripples(2, 8.5), exact));
        assertThat(outcome.bound()).isBetween(2.0, 2 + 1e-12);
        assertThat(outcome.notes()).singleElement().asString().contains("floating point");
    }

    @Test
    void saysWhatItCannotDo() {
        Ripples function = new Ripples(1, 8.5);
        assertThat(maximizer.suits(Search.of(function, null, OPTIONS)).objection())
                .hasValue("it needs bounds");
        assertThat(maximizer
                        .suits(search(function, OPTIONS.withCertificate(true)))
                        .objection())
                .isPresent();
        assertThat(maximizer
                        .suits(search(function, OPTIONS.withExpansion("basic")))
                        .objection())
                .isPresent();
        assertThat(maximizer.suits(search(new Ripples(17, 1), OPTIONS)).objection())
                .isPresent();
        assertThat(maximizer
                        .suits(search(function, OPTIONS.withPreset(Options.Preset.PAPER)))
                        .rank())
                .isGreaterThan(maximizer.suits(search(function, OPTIONS)).rank());
    }
}
