package org.maxstab.objectives.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.maxstab.objectives.RandomProblems.gaussian;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.linalg.Dense;
import org.maxstab.objectives.RandomProblems;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Stabilizer;

/** The expected values are closed forms, or come from the small dense function, which shares no solve with this one. */
class LargeDistanceTest {
    private static final int DISCRETE = 1;
    private static final int MASS = 2;
    private static final int COMPLEX = 4;
    private static final int FULL_RANK = 8;
    private static final int LIGHTLY_DAMPED = 16;

    @Test
    void agreesWithTheSmallFunction() {
        compare(12);
    }

    @Test
    @Tag("long")
    void agreesWithTheSmallFunctionOnManyProblems() {
        compare(320);
    }

    @Test
    void findsANarrowValleyFarFromTheLeastStableEigenvalues() {
        int n = 120;
        Dense a = new Dense(n, n);
        for (int i = 0; i < n - 2; i++) {
            a.set(i, i, -0.1 - 0.001 * i, 0);
        }
        // This block has its eigenvalues at -1 + 40i, and the least singular value sqrt(101) - 10 at 40i.
        a.set(n - 2, n - 2, -1, 40);
        a.set(n - 1, n - 1, -1, 40);
        a.set(n - 2, n - 1, 20, 0);
        Evaluation found = evaluate(a, Options.defaults());

        assertThat(found.isConfirmed()).isTrue();
        assertThat(found.score()).isCloseTo(Math.sqrt(101) - 10, within(1e-12));
        assertThat(found.z().orElseThrow().im()).isCloseTo(40, within(1e-5));
    }

    @Test
    void theScaleOfTheDataDoesNotMatter() {
        Dense a = gaussian(30, 30, false, new Random(1)).addToDiagonal(-7, 0);
        double plain = evaluate(a, Options.defaults()).score();
        for (double scale : new double[] {1e-100, 1e100}) {
            Evaluation scaled = evaluate(a.copy().scale(scale), Options.defaults());
            assertThat(scaled.isConfirmed()).isTrue();
            assertThat(scaled.score() / scale).isCloseTo(plain, within(1e-10));
        }
    }

    @Test
    void aZeroMatrixIsUnstableAndAMultipleOfTheIdentityIsExact() {
        assertThat(evaluate(new Dense(70, 70), Options.defaults()).isStable()).isFalse();
        assertThat(evaluate(Dense.identity(70).scale(-3), Options.defaults()).score())
                .isCloseTo(3, within(1e-13));
    }

    @Test
    void withoutTimeTheValueIsAnUnconfirmedOverestimate() {
        Dense a = gaussian(301, 301, false, new Random(2)).addToDiagonal(-20, 0);
        Evaluation hurried = evaluate(a, Options.defaults().withTimeLimit(Duration.ZERO));

        assertThat(hurried.isConfirmed()).isFalse();
        assertThat(hurried.score())
                .isGreaterThan(evaluate(a, Options.defaults()).score());
    }

    private static Evaluation evaluate(Dense a, Options options) {
        ObjectiveFunction large = new WorstCase(
                new DistanceObjective(),
                RandomProblems.shifted(Problem.of(Family.of(List.of(), a.toMatrix())), options));
        try {
            return large.evaluate(new double[0]);
        } finally {
            large.close();
        }
    }

    private static void compare(int count) {
        int[] stable = {0};
        IntStream.range(0, count).forEach(seed -> {
            Random random = new Random(seed);
            Problem problem = problem(11 * seed % 32, random);
            ObjectiveFunction small = new WorstCase(new DistanceObjective(), RandomProblems.dense(problem));
            Options options = Options.defaults()
                    .withThreads(1 + seed % 3 / 2)
                    .withPreset(seed % 5 == 4 ? Options.Preset.PAPER : Options.Preset.FAST);
            ObjectiveFunction large = new WorstCase(new DistanceObjective(), RandomProblems.shifted(problem, options));
            try {
                for (double reach : new double[] {0, 0.01, 0.3, 3}) {
                    double[] x = {reach * random.nextGaussian(), reach * random.nextGaussian()};
                    stable[0] += assertAgrees("seed " + seed + ", reach " + reach, small, large, x) ? 1 : 0;
                }
            } finally {
                large.close();
            }
        });
        assertThat(stable[0]).isBetween(count, 7 * count / 2);
    }

    private static boolean assertAgrees(String name, ObjectiveFunction small, ObjectiveFunction large, double[] x) {
        Evaluation expected = small.evaluate(x);
        Evaluation found = large.evaluate(x);
        double allowed = 2e-9 * expected.score() + expected.roundingFloor();
        assertThat(found.isConfirmed()).as(name).isTrue();
        assertThat(found.isStable()).as(name).isEqualTo(expected.isStable());
        assertThat(found.score()).as(name).isCloseTo(expected.score(), within(allowed));
        assertThat(found.gradient()).as(name).containsExactly(expected.gradient(), within(1e-4));
        assertThat(large.estimate(x, null).score()).as(name).isGreaterThanOrEqualTo(expected.score() - allowed);
        Evaluation margin = margin(small).evaluate(x);
        Evaluation foundMargin = margin(large).evaluate(x);
        assertThat(foundMargin.score()).as(name).isCloseTo(margin.score(), within(1e-8));
        assertThat(foundMargin.gradient()).as(name).containsExactly(margin.gradient(), within(1e-6));
        return expected.isStable();
    }

    private static ObjectiveFunction margin(ObjectiveFunction function) {
        return function.capability(Stabilizer.class).orElseThrow().stabilityMargin();
    }

    private static Problem problem(int features, Random random) {
        int n = 18 + random.nextInt(20);
        boolean complex = (features & COMPLEX) != 0;
        boolean discrete = (features & DISCRETE) != 0;
        double unit = 1 / Math.sqrt(complex ? 2.0 * n : n);
        Dense a = gaussian(n, n, complex, random).scale(unit);
        if ((features & LIGHTLY_DAMPED) != 0) {
            a = oscillators(n, discrete, random).addScaled(1e-3, 0, a);
        } else {
            a = discrete ? a.scale(0.7) : a.addToDiagonal(-1.3, 0);
        }
        Dense e = gaussian(n, n, complex, random).scale(0.6 * unit).addToDiagonal(1, 0);
        Family family = Family.of(List.of("p", "q"), ((features & MASS) != 0 ? e.times(a) : a).toMatrix())
                .plus(
                        Coefficient.parameter(0),
                        gaussian(n, 1, complex, random).toMatrix(),
                        gaussian(1, n, complex, random).scale(unit).toMatrix());
        int rank = (features & FULL_RANK) != 0 ? n : 2;
        Dense term = gaussian(n, rank, complex, random).times(gaussian(rank, n, complex, random));
        family = family.plus(
                Coefficient.parse("sin(q)", family.parameters()),
                term.scale(unit * unit).toMatrix());
        return Problem.of((features & MASS) != 0 ? family.withE(e.toMatrix()) : family)
                .withRegion(discrete ? Region.UNIT_DISC : Region.LEFT_HALF_PLANE);
    }

    /** Returns pairs of eigenvalues close to the boundary and far from each other, with skewed eigenvectors. */
    private static Dense oscillators(int n, boolean discrete, Random random) {
        Dense a = Dense.identity(n).scale(discrete ? 0.5 : -1);
        for (int i = 0; i + 1 < n; i += 2) {
            double damping = random.nextDouble(0.01, 0.03);
            double frequency = random.nextDouble(discrete ? 3 : 30);
            double re = discrete ? (1 - damping) * Math.cos(frequency) : -damping;
            double im = discrete ? (1 - damping) * Math.sin(frequency) : frequency;
            double skew = random.nextDouble(1, 4);
            a.set(i, i, re, 0);
            a.set(i + 1, i + 1, re, 0);
            a.set(i, i + 1, im * skew, 0);
            a.set(i + 1, i, -im / skew, 0);
        }
        return a;
    }
}
