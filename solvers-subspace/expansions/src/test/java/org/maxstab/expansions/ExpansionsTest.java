package org.maxstab.expansions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Options;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Subspace.Direction;

class ExpansionsTest {
    private static final Box WIDE = Box.cube(2, -10, 10);
    private static final double[] DERIVATIVE = {-7, -7};

    /** A site whose vector is its own point, so that the directions show where an expansion asked. */
    private record Point(double... x) implements Subspace.Site {
        @Override
        public Evaluation evaluation() {
            return Evaluation.of(x, 1, x);
        }

        @Override
        public List<Direction> vectors() {
            return List.of(new Direction(0, Complex.ZERO, x));
        }

        @Override
        public List<Direction> derivatives() {
            return List.of(new Direction(0, Complex.ZERO, DERIVATIVE));
        }
    }

    private record Iterate(Point site, Optional<double[]> previous, Box box) implements ExpansionStrategy.Request {
        @Override
        public Point siteAt(double[] x) {
            return new Point(x);
        }
    }

    private record Constant(int dimension) implements ObjectiveFunction {
        @Override
        public Evaluation evaluate(double[] x) {
            return Evaluation.of(x, 1, new double[dimension]);
        }
    }

    /** Returns the iterate (1, 2), after a step of length 5. */
    private static Iterate afterAStep(Box box) {
        return new Iterate(new Point(1, 2), Optional.of(new double[] {-2, -2}), box);
    }

    /** Returns the entries of all directions, one after another. */
    private static double[] entries(ExpansionStrategy expansion, Iterate iterate) {
        return expansion.directions(iterate).stream()
                .flatMapToDouble(direction -> Arrays.stream(direction.vector()))
                .toArray();
    }

    @Test
    void basicAddsTheSitesVectors() {
        assertThat(entries(new BasicExpansion(), afterAStep(WIDE))).containsExactly(1, 2);
    }

    @Test
    void enrichedAddsTheirDerivativesToo() {
        assertThat(entries(new EnrichedExpansion(), afterAStep(WIDE))).containsExactly(1, 2, -7, -7);
    }

    @Test
    void extendedAddsPointsOneStepAwayAlongEachAxisAndDiagonal() {
        double diagonal = 5 / Math.sqrt(2);

        assertThat(entries(new ExtendedExpansion(), afterAStep(WIDE)))
                .containsExactly(new double[] {1, 2, 6, 2, 1 + diagonal, 2 + diagonal, 1, 7}, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"-10, 2, -4", "-2, 2, -2", "0, 3, 3"})
    void extendedStaysInTheBoxAndLeavesAFixedParameterAlone(double lower, double upper, double reached) {
        Box box = Box.of(new double[] {lower, 2}, new double[] {upper, 2});

        assertThat(entries(new ExtendedExpansion(), afterAStep(box))).containsExactly(1, 2, reached, 2);
    }

    @Test
    void extendedAddsNoPointsWithoutAStep() {
        for (Optional<double[]> previous : List.of(Optional.<double[]>empty(), Optional.of(new double[] {1, 2}))) {
            assertThat(entries(new ExtendedExpansion(), new Iterate(new Point(1, 2), previous, WIDE)))
                    .containsExactly(1, 2);
        }
    }

    @ParameterizedTest
    @CsvSource({"FAST, enriched", "PAPER, basic"})
    void thePresetChoosesTheExpansion(Options.Preset preset, String id) {
        Search search = Search.of(new Constant(2), WIDE, Options.defaults().withPreset(preset));

        ExpansionStrategy chosen = search.options()
                .plugins()
                .choose(ExpansionStrategy.class, Optional.empty(), expansion -> expansion.suits(search));

        assertThat(chosen.id()).isEqualTo(id);
    }
}
