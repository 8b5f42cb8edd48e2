package org.maxstab.adapters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.maxstab.Status.LOCAL;
import static org.maxstab.Status.OPTIMAL;
import static org.maxstab.spi.Sense.MAXIMIZE;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.Options;
import org.maxstab.Status;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Suitability;

/** How long a curvature bound lasts. It is given for maximizing over [-1, 1]. */
public class GuestOptimizerTest {
    private final GuestOptimizer optimizer = new GuestOptimizer(Options.defaults(), new Unlimited());

    @BeforeEach
    void giveACurvatureBound() {
        setFunction("first");
        optimizer.setCurvature(1);
    }

    @Test
    void itHoldsWithinItsBounds() {
        assertThat(status(MAXIMIZE, -1, 1)).isEqualTo(OPTIMAL);
        assertThat(nextStatus(MAXIMIZE, 0, 0.5)).isEqualTo(OPTIMAL);
        assertThat(nextStatus(MAXIMIZE, -1, 1)).isEqualTo(OPTIMAL);
    }

    @ParameterizedTest
    @CsvSource({"MAXIMIZE, -1, 2", "MAXIMIZE, -2, 0", "MINIMIZE, -1, 1"})
    void otherBoundsOrAnotherGoalVoidItUntilItIsGivenAgain(Sense sense, double lower, double upper) {
        assertThat(status(MAXIMIZE, -1, 1)).isEqualTo(OPTIMAL);

        assertThat(nextStatus(sense, lower, upper)).isEqualTo(LOCAL);
        assertThat(nextStatus(MAXIMIZE, -1, 1)).isEqualTo(LOCAL);

        optimizer.begin();
        optimizer.setCurvature(1);
        assertThat(status(sense, lower, upper)).isEqualTo(OPTIMAL);
    }

    @Test
    void anotherFunctionVoidsIt() {
        assertThat(status(MAXIMIZE, -1, 1)).isEqualTo(OPTIMAL);

        optimizer.begin();
        setFunction("second");

        assertThat(status(MAXIMIZE, -1, 1)).isEqualTo(LOCAL);
    }

    @Test
    void aCallWithRefusedBoundsDoesNotPassItOn() {
        assertThatThrownBy(() -> status(MAXIMIZE, 1, -1)).hasMessageContaining("is empty");

        assertThat(nextStatus(MAXIMIZE, -9, 9)).isEqualTo(LOCAL);
    }

    private void setFunction(String identity) {
        optimizer.setFunction(identity, x -> 0, null);
        optimizer.setGradient(x -> new double[1]);
    }

    private Status nextStatus(Sense sense, double lower, double upper) {
        optimizer.begin();
        return status(sense, lower, upper);
    }

    private Status status(Sense sense, double lower, double upper) {
        optimizer.optimize(sense, null, new double[] {lower}, new double[] {upper});
        return optimizer.status();
    }

    /** Claims a proof whenever it is offered a curvature bound. */
    public static final class Credulous implements GlobalMaximizer {
        @Override
        public String id() {
            return "credulous";
        }

        @Override
        public String description() {
            return "a test's maximizer";
        }

        @Override
        public Suitability suits(Search search) {
            return Suitability.ranked(1);
        }

        @Override
        public Outcome maximize(Search search) {
            Evaluation origin = search.function().evaluate(new double[1]);
            return search.function().capability(CurvatureBound.class).isPresent()
                    ? Outcome.bounded(origin, origin.score())
                    : Outcome.local(origin);
        }
    }

    @Test
    void aMeteredSubspaceKeepsItsAllowanceForRoundingAndItsProofOfInstability() {
        BoxBound proof = whole -> request -> null;
        Subspace own = stub(Subspace.class, Map.of("allowance", 0.25, "instabilityBound", Optional.of(proof)));
        ObjectiveFunction function = stub(
                ObjectiveFunction.class,
                Map.of("capability", Optional.of(stub(Reducible.class, Map.of("newSubspace", own)))));

        Subspace metered = new MeteredFunction(function, new Meter(new Unlimited(), Sense.MAXIMIZE))
                .capability(Reducible.class)
                .orElseThrow()
                .newSubspace(null);

        assertThat(metered.allowance()).isEqualTo(0.25);
        assertThat(metered.instabilityBound()).isPresent();
    }

    private static <T> T stub(Class<T> type, Map<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, given) -> answers.get(method.getName())));
    }

    private static final class Unlimited implements Host {
        @Override
        public void countEvaluation() {}

        @Override
        public void countIteration() {}

        @Override
        public boolean converged(Point previous, Point current) {
            return false;
        }
    }
}
