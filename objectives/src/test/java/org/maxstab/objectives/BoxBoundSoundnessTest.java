package org.maxstab.objectives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Structure;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Task;

/** Follows chains of shrinking boxes, and checks each bound of the objectives against samples. */
class BoxBoundSoundnessTest {
    private static final int DEPTH = 10;

    @ParameterizedTest
    @ValueSource(strings = {"distance", "hinf", "pseudospectral-abscissa", "spectral-abscissa"})
    void noSampleBeatsABound(String objective) {
        check(objective, 20, 2);
    }

    @ParameterizedTest
    @Tag("long")
    @ValueSource(strings = {"distance", "hinf", "pseudospectral-abscissa", "spectral-abscissa"})
    void noDenseSampleBeatsABound(String objective) {
        check(objective, 256, 12);
    }

    @Test
    void noSampleOfTheFullAbscissaBeatsABoundOfTheReducedOne() {
        int closed = 0;
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            Problem problem = Problem.of(RandomProblems.plant(seed, 12, random))
                    .withObjective("pseudospectral-abscissa")
                    .withEpsilon(0.05);
            ObjectiveFunction function = bind(problem);
            Box whole = Box.cube(2, -1, 1);
            Subspace subspace = function.capability(Reducible.class)
                    .orElseThrow()
                    .newSubspace(Search.of(function, whole, Options.defaults()));
            for (int k = 0; k < 3; k++) {
                Subspace.Site site = subspace.estimate(sample(whole, random), null);
                subspace.add(site.vectors());
                subspace.add(site.derivatives());
            }
            closed += followChain(function, subspace.reduced(), whole, 2, random) ? 1 : 0;
            function.close();
        }
        assertThat(closed).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-0.3 * x + 0.2 * y", "-0.1 * (x^2 + y^2)", "sin(3 * x) * y / 5"})
    void noSampleBeatsTheBoundOfADistancePlusATerm(String term) {
        int closed = 0;
        for (int seed = 0; seed < 16; seed++) {
            Random random = new Random(seed);
            ObjectiveFunction sum = bind(Problem.of(RandomProblems.plant(seed, random)))
                    .plus(Coefficient.parse(term, List.of("x", "y")));
            double reach = (seed & RandomProblems.FEEDTHROUGH) == 0 ? 2 : 0.7;
            closed += followChain(sum, sum, Box.cube(2, -reach, reach), 4, random) ? 1 : 0;
        }
        assertThat(closed).isGreaterThan(12);
    }

    @Test
    void certificatesAreRefusedBeforeAnyWork() {
        Problem problem = Problem.of(RandomProblems.plant(0, new Random(1)))
                .withObjective("hinf")
                .withBounds(-1, 1);
        assertThatThrownBy(() -> MaxStab.solve(problem, Options.defaults().withCertificate(true)))
                .hasMessageContaining("no certificate for the objective hinf");
    }

    @Test
    void hinfOffersNoBoundOnManyEntries() {
        Problem problem = Problem.of(
                        RandomProblems.plant(0, new Random(1)),
                        Structure.staticGain().withOrder(3))
                .withObjective("hinf");
        BoxBound bound = bind(problem).capability(BoxBound.class).orElseThrow();
        assertThat(bound.appliesTo(Box.cube(problem.dimension(), -1, 1))).isFalse();
    }

    private static void check(String objective, int problems, int samples) {
        int closed = 0;
        for (int seed = 0; seed < problems; seed++) {
            Random random = new Random(seed);
            // The spectral abscissa has a bound for plain plants only.
            int features = objective.startsWith("spectral") ? 0 : seed;
            ObjectiveFunction function =
                    bind(problem(features, random).withObjective(objective).withEpsilon(0.05));
            double reach = (features & RandomProblems.FEEDTHROUGH) == 0 ? 2 : 0.7;
            closed += followChain(function, function, Box.cube(function.dimension(), -reach, reach), samples, random)
                    ? 1
                    : 0;
        }
        // A bound that said nothing would be sound too.
        assertThat(closed).isGreaterThan(problems / 2);
    }

    /** The last feature ties the two entries of K, instead of adding a state. */
    private static Problem problem(int seed, Random random) {
        Structure tied = Structure.staticGain().withTied(List.of(new Structure.Entry(0, 0), new Structure.Entry(0, 1)));
        return (seed & RandomProblems.DYNAMIC) == 0
                ? RandomProblems.varied(seed, random)
                : Problem.of(RandomProblems.plant(seed, random), seed % 3 == 0 ? tied : Structure.staticGain());
    }

    /** Returns whether some box was closed at a level just above its best sample. */
    private static boolean followChain(
            ObjectiveFunction function, ObjectiveFunction bounded, Box whole, int samples, Random random) {
        BoxBound.Bounder bounder =
                bounded.capability(BoxBound.class).orElseThrow().newBounder(whole);
        Box box = whole;
        Object hint = null;
        boolean closed = false;
        for (int depth = 0; depth < DEPTH; depth++) {
            Evaluation best = function.evaluate(box.centre());
            double centre = best.score();
            for (int k = 0; k < samples; k++) {
                Evaluation sample = function.evaluate(sample(box, random));
                best = sample.beats(best) ? sample : best;
            }
            // A level just below the best sample is the one that a wrong bound would most likely claim.
            for (double offset : new double[] {0.05, -1e-9}) {
                double level =
                        Double.isFinite(best.score()) ? best.score() + offset * (1 + Math.abs(best.score())) : -1e3;
                BoxBound.Answer answer = bounder.bound(new BoxBound.Request(
                        box, level, bounded.equals(function) ? best : best.withDetail(null), hint, false));
                if (answer.bound() == Double.NEGATIVE_INFINITY) {
                    assertThat(best.isStable()).as("%s on %s", best, box).isFalse();
                    assertThat(best.score()).isIn(0.0, Double.NEGATIVE_INFINITY);
                    return true;
                }
                assertThat(answer.bound())
                        .as("%s on %s", best, box)
                        .isGreaterThanOrEqualTo(best.score() - best.roundingFloor());
                double there = answer.point() == null
                        ? centre
                        : function.evaluate(answer.point()).score();
                assertThat(answer.estimate()).isGreaterThanOrEqualTo(there - 1e-9 * (1 + Math.abs(there)));
                closed |= answer.bound() <= level;
                hint = answer.hint();
            }
            for (int j = 0; j < box.dimension(); j++) {
                double low = box.lower(j) + random.nextDouble() * box.width(j) / 2;
                box = box.withRange(j, low, low + box.width(j) / 2);
            }
        }
        return closed;
    }

    /** Draws each coordinate from the two ends and the inside alike. */
    private static double[] sample(Box box, Random random) {
        double[] x = new double[box.dimension()];
        for (int j = 0; j < x.length; j++) {
            x[j] = box.lower(j) + (3 * random.nextDouble() - 1) * box.width(j);
        }
        return box.clamp(x);
    }

    private static ObjectiveFunction bind(Problem problem) {
        Task task = Task.of(problem, Options.defaults());
        return task.options()
                .plugins()
                .named(Objective.class, problem.objective())
                .bind(task);
    }
}
