package org.maxstab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;

class StatusTest {
    private static final Options OPTIONS = Options.defaults().withRelativeTolerance(0.01);
    private static final double NONE_STABLE = Double.NEGATIVE_INFINITY;

    @Test
    void optimalMeansAGapWithinTheTolerance() {
        assertThat(status(OPTIONS, at(100), 101)).isEqualTo(Status.OPTIMAL);
        assertThat(status(OPTIONS, at(100), 101.001)).isEqualTo(Status.STOPPED);
        assertThat(status(OPTIONS, at(-100), -99)).isEqualTo(Status.OPTIMAL);
        assertThat(status(OPTIONS, at(100), Double.POSITIVE_INFINITY)).isEqualTo(Status.STOPPED);
        assertThat(status(OPTIONS, at(Double.NEGATIVE_INFINITY).withStable(false), 0))
                .isEqualTo(Status.STOPPED);
    }

    @Test
    void theAbsoluteToleranceIsTheRoundingFloorUnlessGiven() {
        Evaluation zero = at(0).withRoundingFloor(1e-9);

        assertThat(status(OPTIONS, zero.withRoundingFloor(Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY))
                .isEqualTo(Status.STOPPED);
        assertThat(status(OPTIONS, zero, 1e-9)).isEqualTo(Status.OPTIMAL);
        assertThat(status(OPTIONS.withAbsoluteTolerance(0), zero, 1e-9)).isEqualTo(Status.STOPPED);
    }

    @Test
    void anEstimateOrALocalSearchIsNeverOptimal() {
        assertThat(status(OPTIONS, at(1).withConfirmed(false), 1)).isEqualTo(Status.STOPPED);
        assertThat(search(OPTIONS).statusOf(Outcome.local(at(1)))).isEqualTo(Status.LOCAL);
    }

    @Test
    void noStablePointNeedsAProofAndAnUnstableBest() {
        assertThat(status(OPTIONS, at(0).withStable(false), NONE_STABLE)).isEqualTo(Status.NO_STABLE_POINT);
        assertThat(status(OPTIONS, at(0).withStable(false), 1)).isEqualTo(Status.STOPPED);
    }

    @Test
    void aBoundThatItsOwnPointBeatsIsAnError() {
        assertThatThrownBy(() -> status(OPTIONS, at(1), 0.999999)).hasMessageContaining("beats the bound");
        assertThatThrownBy(() -> status(OPTIONS, at(1), NONE_STABLE)).hasMessageContaining("beats the bound");
        assertThatThrownBy(() -> status(OPTIONS, at(1), Double.NaN)).hasMessageContaining("NaN");
    }

    @Test
    void aBoundAtTheLevelIsAlwaysOptimal() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            Options options = OPTIONS.withRelativeTolerance(Math.pow(10, -16 * random.nextDouble()));
            Evaluation best = at(random.nextGaussian() * Math.pow(10, random.nextInt(17) - 8));

            assertThat(status(options, best, search(options).level(best))).isEqualTo(Status.OPTIMAL);
        }
    }

    private static Evaluation at(double score) {
        return Evaluation.of(new double[1], score, new double[1]);
    }

    private static Status status(Options options, Evaluation best, double bound) {
        return search(options).statusOf(Outcome.bounded(best, bound));
    }

    private static Search search(Options options) {
        ObjectiveFunction flat = new ObjectiveFunction() {
            @Override
            public int dimension() {
                return 1;
            }

            @Override
            public Evaluation evaluate(double[] x) {
                return at(0);
            }
        };
        return Search.of(flat, null, options);
    }

    @Test
    void aFloorExcusesOnlyAGapThatIsNegligible() {
        assertThat(status(OPTIONS, at(100).withRoundingFloor(0.9), 101.8)).isEqualTo(Status.OPTIMAL);
        assertThat(status(OPTIONS, at(100).withRoundingFloor(1.1), 101.8)).isEqualTo(Status.STOPPED);
        assertThat(status(OPTIONS.withAbsoluteTolerance(2), at(100).withRoundingFloor(1.1), 101.8))
                .isEqualTo(Status.OPTIMAL);
        assertThat(status(OPTIONS, at(0).withRoundingFloor(200).withScale(1e15), 100))
                .isEqualTo(Status.OPTIMAL);
        assertThat(status(OPTIONS, at(0).withRoundingFloor(200), 100)).isEqualTo(Status.STOPPED);
        assertThat(status(OPTIONS, at(1e-14).withRoundingFloor(1e-13).withScale(0), 1e-13))
                .isEqualTo(Status.STOPPED);
    }
}
