package org.maxstab.maximizers.branch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Options;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Search;

class IncumbentTest {
    private static final Options SERIAL = Options.defaults().withThreads(1);

    private final TwoPeaks peaks = new TwoPeaks(2);
    private final Search search = Search.of(peaks, TwoPeaks.BOX, SERIAL);
    private boolean cancelled;

    /** Starts at 0, on a function with no slope for a local search to follow. */
    private Incumbent onSteps(Function<double[], Evaluation> formula) {
        ObjectiveFunction function = new ObjectiveFunction() {
            @Override
            public int dimension() {
                return 1;
            }

            @Override
            public Evaluation evaluate(double[] x) {
                return formula.apply(x);
            }
        };
        return new Incumbent(Search.of(function, Box.cube(1, -1, 1), SERIAL.withCancellation(() -> cancelled)));
    }

    private static Evaluation step(double[] x, double score) {
        return Evaluation.of(x, score, new double[1]);
    }

    @Test
    void evaluatesOnlyAPromisingPointAndThenPolishesIt() {
        Incumbent incumbent = new Incumbent(search);
        double[] nearTheTop = {0.69, -0.61};

        incumbent.consider(nearTheTop, 1);
        assertThat(incumbent.evaluations()).isEqualTo(1);

        incumbent.consider(nearTheTop, 1.6);
        assertThat(incumbent.best().score()).isCloseTo(2, within(1e-5));
    }

    @Test
    void ignoresPointsBelowTheCutoff() {
        Incumbent incumbent = new Incumbent(search.withCutoff(3));

        incumbent.consider(peaks.top, 2);

        assertThat(incumbent.evaluations()).isEqualTo(1);
        assertThat(incumbent.level()).isEqualTo(3);
    }

    @Test
    void polishesAPointOnce() {
        Incumbent incumbent = new Incumbent(search);
        incumbent.polish();
        long spent = incumbent.evaluations();

        incumbent.polish();

        assertThat(incumbent.evaluations()).isEqualTo(spent).isGreaterThan(1);
    }

    @Test
    void localSearchesGetAShareOfTheWork() {
        Incumbent incumbent = new Incumbent(search);

        assertThat(incumbent.attemptIfDue(200)).isFalse();
        assertThat(incumbent.attemptIfDue(210)).isTrue();
        assertThat(incumbent.attemptIfDue(210)).isFalse();
    }

    @Test
    void noiseDoesNotReplaceATrueValue() {
        Incumbent incumbent = onSteps(x -> x[0] == 0 ? step(x, 1) : step(x, 3).withRoundingFloor(2.5));

        incumbent.consider(new double[] {1}, 100);

        assertThat(incumbent.evaluations()).isEqualTo(2);
        assertThat(incumbent.best().score()).isEqualTo(1);
    }

    @Test
    void aTrueValueReplacesHigherNoise() {
        Incumbent incumbent = onSteps(x -> x[0] == 0 ? step(x, 3).withRoundingFloor(2.5) : step(x, 1));

        incumbent.attemptIfNoisy();

        assertThat(incumbent.best().score()).isEqualTo(1);
    }

    @Test
    void anEvaluationThatTheBudgetCutShortDoesNotReplaceATrueValue() {
        Incumbent incumbent = onSteps(x -> {
            cancelled = x[0] != 0;
            return step(x, 1 + x[0]).withConfirmed(!cancelled);
        });

        incumbent.consider(new double[] {1}, 2);

        assertThat(incumbent.evaluations()).isEqualTo(2);
        assertThat(incumbent.best().score()).isEqualTo(1);
    }
}
