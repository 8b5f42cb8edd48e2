package org.maxstab.subspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Plugins;
import org.maxstab.Status;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Monitor;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;

class SubspaceMaximizerTest {
    private static final Box BOX = Box.cube(1, -1, 1);
    private static final Options SERIAL =
            Options.defaults().withPlugins(Plugins.discover()).withThreads(1).withRelativeTolerance(1e-4);

    private final SubspaceMaximizer maximizer = new SubspaceMaximizer();

    /** The maximum is 1 at 0.7, and there is a lower peak at -0.4. */
    private static double twoPeaks(double x) {
        return Math.max(1 - Math.abs(x - 0.7), 0.9 - Math.abs(x + 0.4));
    }

    private Outcome solve(Cones cones, Options options, Status expected) {
        Search search = Search.of(cones.full(true), BOX, options);
        Outcome outcome = maximizer.maximize(search);
        assertThat(search.statusOf(outcome)).isEqualTo(expected);
        return outcome;
    }

    @ParameterizedTest
    @ValueSource(strings = {"basic", "enriched", "extended"})
    void provesTheHigherPeakAndConfirmsFewPoints(String expansion) {
        Cones cones = new Cones(SubspaceMaximizerTest::twoPeaks);

        Outcome outcome = solve(cones, SERIAL.withExpansion(expansion), Status.OPTIMAL);

        assertThat(outcome.best().x()[0]).isCloseTo(0.7, within(1e-4));
        assertThat(outcome.bound()).isBetween(1.0, 1.0001);
        assertThat(outcome.bases()).singleElement().matches(basis -> basis.columns() == cones.dimension());
        assertThat(outcome.evaluations()).isEqualTo(cones.estimated.size() + cones.evaluated.size());
        assertThat(cones.evaluated).hasSizeLessThan(cones.estimated.size() / 4);
    }

    @Test
    void anEstimateThatIsTooHighIsNeverTheResult() {
        Cones cones = new Cones(SubspaceMaximizerTest::twoPeaks, x -> Math.max(twoPeaks(x), 1.1 - Math.abs(x + 0.4)));

        Outcome outcome = solve(cones, SERIAL, Status.OPTIMAL);

        assertThat(cones.evaluated).anyMatch(x -> x < 0);
        assertThat(outcome.best().score()).isBetween(0.9999, 1.0);
    }

    @Test
    void aPointThatCannotBeConfirmedDisplacesNoConfirmedOne() {
        Cones cones = new Cones(SubspaceMaximizerTest::twoPeaks) {
            @Override
            public Site evaluate(double[] x, Evaluation model, Budget budget) {
                return x[0] > 0 ? estimate(x, model) : super.evaluate(x, model, budget);
            }
        };

        Outcome outcome = solve(cones, SERIAL, Status.STOPPED);

        assertThat(outcome.best().isConfirmed()).isTrue();
        assertThat(outcome.best().score()).isBetween(twoPeaks(0), 0.9);
        assertThat(outcome.notes()).anyMatch(note -> note.contains("may be better"));
    }

    /** Exact evaluations are refused in the last part of the time, as if they took longer than that. */
    @Test
    void aSearchThatUsesAllItsTimeHasPausedForAConfirmedPoint() {
        Cones cones = new Cones(x -> 1) {
            @Override
            public Site evaluate(double[] x, Evaluation model, Budget budget) {
                return super.evaluate(x, model, budget.atMost(budget.secondsLeft() - 0.2));
            }

            @Override
            public Site challenge(double[] x, Evaluation model, double level, Budget budget) {
                return estimate(x, model);
            }
        };

        Outcome outcome =
                solve(cones, SERIAL.withRelativeTolerance(0).withTimeLimit(Duration.ofSeconds(2)), Status.STOPPED);

        assertThat(outcome.best().isConfirmed()).isTrue();
    }

    @Test
    void theBoundHoldsAndFallsThroughout() {
        List<Double> bounds = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(double score, double bound) {
                bounds.add(bound);
            }
        };

        maximizer.maximize(Search.of(new Cones(SubspaceMaximizerTest::twoPeaks).full(true), BOX, SERIAL)
                .withMonitor(monitor));

        assertThat(bounds)
                .hasSizeGreaterThan(5)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .allMatch(bound -> bound >= 1);
    }

    @Test
    void theBoundIncludesTheAllowanceForRounding() {
        Cones cones = new Cones(SubspaceMaximizerTest::twoPeaks) {
            @Override
            public double allowance() {
                return 0.01;
            }
        };

        Outcome outcome = solve(cones, SERIAL, Status.STOPPED);

        assertThat(outcome.bound()).isGreaterThanOrEqualTo(1.01);
        assertThat(outcome.notes()).singleElement().asString().contains("stopped growing");
    }

    @Test
    void startsAtTheUsersPointAndStillTriesZero() {
        Cones cones = new Cones(SubspaceMaximizerTest::twoPeaks);

        solve(cones, SERIAL.withStart(-0.4), Status.OPTIMAL);

        assertThat(cones.estimated).startsWith(-0.4, 0.0);
    }

    @Test
    void wheneverItIsStoppedItIsNoWorseThanZero() {
        for (int polls = 0; polls < 200; polls++) {
            Cones cones = new Cones(x -> Math.max(0, 0.3 - Math.abs(x))) {
                @Override
                public Site evaluate(double[] x, Evaluation model, Budget budget) {
                    return super.evaluate(x, model, Budget.unlimited());
                }
            };
            AtomicInteger left = new AtomicInteger(polls);
            Outcome outcome = maximizer.maximize(
                    Search.of(cones.full(true), BOX, SERIAL.withCancellation(() -> left.decrementAndGet() < 0)));
            assertThat(outcome.best().score()).as("after %d polls", polls).isEqualTo(0.3);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.9, -0.03, 0.002, 0.01, 0.5})
    void aGapThatClosesBesideZeroStillEndsNoWorseThanZero(double start) {
        Cones cones = new Cones(x -> 1 - Math.abs(x) / 4);

        Outcome outcome = solve(cones, SERIAL.withStart(start).withRelativeTolerance(0.1), Status.OPTIMAL);

        assertThat(outcome.best().score()).isEqualTo(1);
    }

    @Test
    void withNoBudgetItGivesAnUnconfirmedPointAndSaysSo() {
        Cones cones = new Cones(SubspaceMaximizerTest::twoPeaks);

        Outcome outcome = solve(cones, SERIAL.withCancellation(() -> true), Status.STOPPED);

        assertThat(outcome.best().isConfirmed()).isFalse();
        assertThat(outcome.bound()).isInfinite();
        assertThat(outcome.notes()).singleElement().asString().contains("stopped first");
    }

    @ParameterizedTest
    @EnumSource(Options.Preset.class)
    void theFullFunctionProvesThatNothingIsStableOverSeveralRounds(Options.Preset preset) {
        Cones cones = new Cones(x -> 0) {
            @Override
            public Optional<BoxBound> instabilityBound() {
                return Optional.of(whole -> request -> new BoxBound.Answer(
                        request.box().width(0) < 0.1 ? Double.NEGATIVE_INFINITY : 1, 0, 0, null, List.of()));
            }
        };

        Outcome outcome = solve(cones, SERIAL.withPreset(preset), Status.NO_STABLE_POINT);

        assertThat(outcome.best().isStable()).isFalse();
    }

    @Test
    void aCertificateHasThePartitionAndTheBasisThatItRefersTo() {
        Outcome outcome =
                solve(new Cones(SubspaceMaximizerTest::twoPeaks), SERIAL.withCertificate(true), Status.OPTIMAL);

        assertThat(outcome.partition()).isPresent();
        assertThat(outcome.bases()).hasSize(1);
    }

    @Test
    void offersItselfForLargeProblemsOrAnExpansion() {
        Cones cones = new Cones(SubspaceMaximizerTest::twoPeaks);

        assertThat(maximizer.suits(Search.of(cones.full(true), BOX, SERIAL)).rank())
                .isPositive();
        assertThat(maximizer.suits(Search.of(cones.full(false), BOX, SERIAL)).rank())
                .isZero();
        assertThat(maximizer
                        .suits(Search.of(cones.full(false), BOX, SERIAL.withExpansion("basic")))
                        .rank())
                .isPositive();
    }

    @Test
    void refusesWithoutABoxOrAReduction() {
        Cones cones = new Cones(SubspaceMaximizerTest::twoPeaks);

        assertThatThrownBy(() -> maximizer.maximize(Search.of(cones.full(true), null, SERIAL)))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("needs bounds");
        assertThatThrownBy(() -> maximizer.maximize(Search.of(cones.reduced(), BOX, SERIAL)))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("cannot be reduced");
    }
}
