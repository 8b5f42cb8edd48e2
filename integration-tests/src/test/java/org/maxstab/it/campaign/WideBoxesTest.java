package org.maxstab.it.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.Box;
import org.maxstab.Options;
import org.maxstab.Plugins;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Task;

/** Asks for levels that a point of the box is known to beat, so that any box which closes is a false claim. */
class WideBoxesTest {
    private static final Options OPTIONS =
            Options.defaults().withPlugins(Plugins.discover()).withThreads(1);

    @ParameterizedTest
    @CsvSource({
        "STRUCTURE, distance, 0",
        "DIFFUSION, distance, 0",
        "FULL_RANK_TERMS, hinf, 0",
        "NONLINEAR, hinf, 0",
        "FEEDTHROUGH, hinf, 320"
    })
    void noBoxClosesBelowOneOfItsPoints(Kind kind, String objective, int padding) {
        int attacks = 0;
        int closed = 0;
        for (int seed = 0; seed < Integer.getInteger("boxes", 14); seed++) {
            Problem given = new Generator(kind, seed).problem().withObjective(objective);
            Problem problem = padding == 0
                    ? given
                    : new Twin(seed % 3, padding, false, given.region() == Region.UNIT_DISC, 30, seed).of(given);
            Box whole = problem.box().orElseThrow();
            ObjectiveFunction function =
                    OPTIONS.plugins().named(Objective.class, objective).bind(Task.of(problem, OPTIONS));
            BoxBound.Bounder bounder =
                    function.capability(BoxBound.class).orElseThrow().newBounder(whole);
            SplittableRandom random = new SplittableRandom(seed);
            for (int trial = 0; trial < (padding == 0 ? 20 : 2); trial++) {
                double[] x = new double[whole.dimension()];
                double reach = Math.pow(10, -2 * random.nextDouble());
                Arrays.setAll(x, j -> reach * random.nextDouble(whole.lower(j), whole.upper(j)));
                Evaluation point = function.evaluate(x);
                for (int k = 0; k < 3 && point.isStable(); k++) {
                    Box box = withCorner(x, whole, random);
                    double size = Math.abs(point.score());
                    double easy = point.score() + (point.score() > 0 ? size : size / 2);
                    BoxBound.Answer above = bounder.bound(new BoxBound.Request(box, easy, point, null, false));
                    BoxBound.Answer below = bounder.bound(
                            new BoxBound.Request(box, point.score() - size / 1000, point, above.hint(), false));
                    assertThat(Math.min(above.bound(), below.bound()))
                            .as("%s, seed %d, on %s", kind, seed, box)
                            .isGreaterThanOrEqualTo(point.score() - point.roundingFloor());
                    attacks++;
                    closed += above.bound() <= easy ? 1 : 0;
                }
            }
            function.close();
        }
        assertThat(attacks).isGreaterThan(10);
        assertThat(closed).isGreaterThan(attacks / 4);
    }

    /** A point at a corner is the one that a box most easily overlooks. */
    private static Box withCorner(double[] x, Box whole, SplittableRandom random) {
        Box box = Box.of(x, x);
        for (int j = 0; j < x.length; j++) {
            double other =
                    x[j] + whole.width(j) * Math.pow(10, -3 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
            other = Math.max(whole.lower(j), Math.min(whole.upper(j), other));
            box = box.withRange(j, Math.min(x[j], other), Math.max(x[j], other));
        }
        return box;
    }
}
