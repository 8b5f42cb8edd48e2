package org.maxstab.testkit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;
import org.maxstab.Region;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.ParameterSizes;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Stabilizer;
import org.maxstab.spi.Task;
import org.opentest4j.TestAbortedException;

/** The contract skips what is not offered, and fails what is offered wrongly. */
class ObjectiveContractTest {
    private static final BoxBound.Bounder EXACT = request -> {
        double maximum = Arrays.stream(request.box().upper()).sum();
        return new BoxBound.Answer(maximum, 0, maximum, null, List.of());
    };

    /** The sum of the parameters, with one capability. */
    private record Sum(int dimension, Object offer) implements ObjectiveFunction {
        @Override
        public Evaluation evaluate(double[] x) {
            return Evaluation.of(x, Arrays.stream(x).sum(), filled(dimension, 1));
        }

        @Override
        public <C> Optional<C> capability(Class<C> type) {
            return Optional.of(offer).filter(type::isInstance).map(type::cast);
        }
    }

    /** Its offer depends on the number of parameters. */
    private record SumObjective(String id, String description, String discreteTitle, IntFunction<Object> offers)
            implements Objective {
        @Override
        public Sense sense() {
            return Sense.MAXIMIZE;
        }

        @Override
        public String title(Region region) {
            return region == Region.UNIT_DISC ? discreteTitle : id;
        }

        @Override
        public ObjectiveFunction bind(Task task) {
            return new Sum(
                    task.problem().dimension(), offers.apply(task.problem().dimension()));
        }
    }

    private static ObjectiveContract contract(String discreteTitle, IntFunction<Object> offers) {
        return new ObjectiveContract() {
            @Override
            protected Objective provider() {
                return new SumObjective("sum", "adds the parameters", discreteTitle, offers);
            }
        };
    }

    private static ObjectiveContract offering(IntFunction<Object> offers) {
        return contract("sum", offers);
    }

    private static double[] filled(int count, double value) {
        double[] entries = new double[count];
        Arrays.fill(entries, value);
        return entries;
    }

    private static ParameterSizes sizes(int count, double size) {
        return () -> filled(count, size);
    }

    @Test
    void skipsEachCapabilityThatNoProblemOffers() {
        ObjectiveContract contract = offering(d -> "nothing");

        for (Runnable test : List.<Runnable>of(
                contract::boxBoundsAreSound,
                contract::curvatureBoundIsSound,
                contract::stabilityMarginHasTheRightSign,
                contract::reductionsStayAbove,
                contract::parameterSizesArePositive)) {
            assertThatThrownBy(test::run)
                    .isInstanceOf(TestAbortedException.class)
                    .hasMessageContaining("there is no");
        }
    }

    @Test
    void skipsABoundThatHoldsOnNoProblem() {
        BoxBound nowhere = new BoxBound() {
            @Override
            public boolean appliesTo(Box whole) {
                return false;
            }

            @Override
            public Bounder newBounder(Box whole) {
                return EXACT;
            }
        };
        CurvatureBound infinite = box -> Double.POSITIVE_INFINITY;

        assertThatThrownBy(offering(d -> nowhere)::boxBoundsAreSound).isInstanceOf(TestAbortedException.class);
        assertThatThrownBy(offering(d -> infinite)::curvatureBoundIsSound).isInstanceOf(TestAbortedException.class);
    }

    @Test
    void checksACapabilityThatOnlyTheLastProblemOffers() {
        assertThatCode(offering(d -> d == 1 ? sizes(d, 2) : "nothing")::parameterSizesArePositive)
                .doesNotThrowAnyException();
        assertThatThrownBy(offering(d -> d == 1 ? sizes(2, 2) : "nothing")::parameterSizesArePositive)
                .hasMessageContaining("the number of typical sizes");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void failsABadSizeOfTheFunctionOrOfItsMargin(double size) {
        assertThatThrownBy(offering(d -> sizes(d, size))::parameterSizesArePositive)
                .hasMessageContaining("a typical size is");
        assertThatThrownBy(offering(d -> (Stabilizer) () -> new Sum(d, sizes(d, size)))::parameterSizesArePositive)
                .hasMessageContaining("a typical size is");
    }

    @Test
    void failsABlankTitle() {
        assertThatCode(contract("sum", d -> "nothing")::titleIsNotBlank).doesNotThrowAnyException();
        assertThatThrownBy(contract(" ", d -> "nothing")::titleIsNotBlank).hasMessageContaining("UNIT_DISC is blank");
    }

    @Test
    void failsABounderThatIgnoresTheTilt() {
        BoxBound.Bounder ignoring = new BoxBound.Bounder() {
            @Override
            public BoxBound.Answer bound(BoxBound.Request request) {
                return EXACT.bound(request);
            }

            @Override
            public BoxBound.Answer bound(BoxBound.Request request, double[] slopes) {
                return bound(request);
            }
        };

        assertThatCode(offering(d -> (BoxBound) whole -> EXACT)::boxBoundsAreSound)
                .doesNotThrowAnyException();
        assertThatThrownBy(offering(d -> (BoxBound) whole -> ignoring)::boxBoundsAreSound)
                .hasMessageContaining("exceeds the tilted bound");
    }
}
