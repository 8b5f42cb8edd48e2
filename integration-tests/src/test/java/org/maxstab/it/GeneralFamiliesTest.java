package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Plugins;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.Structure;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;

/** Complex gains, nonlinear coefficients and feedthrough under every maximizer, against scans of closed loops. */
class GeneralFamiliesTest {
    private static final Options OPTIONS =
            Options.defaults().withThreads(1).withRelativeTolerance(1e-5).withPlugins(Plugins.discover());
    private static final List<String> MAXIMIZERS = List.of("branch-and-bound", "support-function", "subspace", "local");
    private static final Plant PLANT = PaperProblems.FOUR_BY_FOUR;
    private static final Structure FIRST_GAIN = Structure.staticGain().withFree(0, 0);
    private static final Matrix D = Matrix.of(new double[][] {{0.1, -0.05}, {0.08, 0.06}});

    /** A mass on springs in a plane, with a damper along the angle t: -n n' for n = (cos t, sin t). */
    private static final Matrix SPRINGS =
            Matrix.of(new double[][] {{0, 0, 1, 0}, {0, 0, 0, 2}, {-1, 0, -0.52, 0}, {0, -2, 0, -0.52}});

    private static final Matrix COSINE =
            Matrix.sparse(4, 4).add(2, 2, -0.5, 0).add(3, 3, 0.5, 0).build();
    private static final Matrix SINE =
            Matrix.sparse(4, 4).add(2, 3, -0.5, 0).add(3, 2, -0.5, 0).build();

    @Test
    void aComplexGain() {
        Matrix twisted = Dense.of(PLANT.a())
                .addScaled(0, 0.3, Dense.of(PLANT.a()).transpose())
                .toMatrix();
        Plant plant = Plant.of(twisted, PLANT.b(), PLANT.c());
        Problem problem = Problem.of(plant, FIRST_GAIN.withComplexGains()).withBounds(-2, 2);
        assertAllMatchScan(
                problem,
                x -> closedLoop(plant, Matrix.sparse(2, 2).add(0, 0, x[0], x[1]).build()));
    }

    @Test
    void aFeedthroughWithAFixedEntry() {
        Plant plant = PLANT.withD(D);
        Problem problem = Problem.of(plant, FIRST_GAIN.withFixed(1, 1, 0.5)).withBounds(-5, 2);
        assertAllMatchScan(problem, x -> closedLoop(plant, Matrix.of(new double[][] {{x[0], 0}, {0, 0.5}})));
    }

    @Test
    void theAngleOfADamper() {
        List<String> names = List.of("t");
        Problem problem =
                damper(Coefficient.parse("cos(2 * t)", names), Coefficient.parse("2 * sin(t) * cos(t)", names));
        assertAllMatchScan(problem, GeneralFamiliesTest::damperAt);
    }

    @Test
    void aComplexNonlinearFamilyWithMassOnTheDisc() {
        Dense base = Dense.of(PLANT.a()).scale(0.2);
        Dense term = Dense.of(SINE).addScaled(0.3, 1, Dense.of(COSINE)).addToDiagonal(0.4, 0);
        Matrix mass = Dense.of(SINE).scale(0.3).addToDiagonal(1.2, 0).toMatrix();
        Coefficient f = Coefficient.parse("exp(t) / (t^2 - t + 1) - 2", List.of("t"));
        Problem problem = Problem.of(Family.of(List.of("t"), base.toMatrix())
                        .plus(f, term.toMatrix())
                        .withE(mass))
                .withRegion(Region.UNIT_DISC)
                .withBounds(-1, 2);
        assertAllMatchScan(problem, x -> {
            double factor = Math.exp(x[0]) / (x[0] * x[0] - x[0] + 1) - 2;
            return Plant.of(base.copy().addScaled(factor, 0, term).toMatrix())
                    .withE(mass)
                    .withSamplingTime(1);
        });
    }

    @Test
    void javaFunctionsAreProvedOnlyWithStatedBounds() {
        Coefficient.Bounds wave = new Coefficient.Bounds(1, new double[] {2}, new double[][] {{4}});
        Coefficient cosine = Coefficient.of(
                "cos", x -> Math.cos(2 * x[0]), x -> new double[] {-2 * Math.sin(2 * x[0])}, box -> wave);
        Coefficient sine =
                Coefficient.of("sin", x -> Math.sin(2 * x[0]), x -> new double[] {2 * Math.cos(2 * x[0])}, box -> wave);
        double scanned = assertAllMatchScan(damper(cosine, sine), GeneralFamiliesTest::damperAt);

        Problem unbounded = damper(cosine, Coefficient.of("sin", x -> Math.sin(2 * x[0])));

        for (Options options : List.of(OPTIONS, OPTIONS.withPreset(Options.Preset.PAPER))) {
            for (String maximizer : List.of("auto", "branch-and-bound", "support-function", "subspace", "local")) {
                Result result = MaxStab.solve(unbounded, options.withMaximizer(maximizer));

                assertThat(result.status()).as(maximizer).isIn(Status.LOCAL, Status.STOPPED);
                assertThat(result.bound()).as(maximizer).isEmpty();
                assertThat(result.value()).as(maximizer).isCloseTo(scanned, within(1e-4 * scanned));
            }
        }
        for (String maximizer : List.of("branch-and-bound", "support-function")) {
            assertThat(MaxStab.solve(unbounded, OPTIONS.withMaximizer(maximizer).withGamma(100))
                            .bound())
                    .isEmpty();
        }
    }

    @Test
    void aSquareRootMayReachZero() {
        // D = 1 + sqrt(t) - t peaks at t = 1/4.
        Coefficient f = Coefficient.parse("sqrt(t)", List.of("t"));
        Family family = Family.of(List.of("t"), Matrix.of(new double[][] {{-1}}))
                .plus(f, Matrix.of(new double[][] {{-1}}))
                .plus(Coefficient.parameter(0), Matrix.identity(1));
        for (String maximizer : MAXIMIZERS) {
            Result result = MaxStab.solve(Problem.of(family).withBounds(0, 1), OPTIONS.withMaximizer(maximizer));
            assertThat(result.value()).as(maximizer).isCloseTo(1.25, within(2e-5));
            assertThat(result.bound().orElse(1.25)).as(maximizer).isGreaterThanOrEqualTo(1.25);
        }
        assertThat(MaxStab.solve(Problem.of(family).withBounds(0, 1), OPTIONS).status())
                .isEqualTo(Status.OPTIMAL);
    }

    @Test
    void anIllPosedPointIsRefusedButALocalSearchSurvivesIt() {
        Problem problem = Problem.of(PLANT.withD(D), FIRST_GAIN);
        assertThatThrownBy(() -> MaxStab.evaluate(problem, new double[] {10}))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("ill-posed");
        assertThatThrownBy(() -> problem.withBounds(-5, 11)).hasMessageContaining("ill-posed");
        // With one gain, feedthrough only reparametrizes the loop.
        assertThat(MaxStab.solve(problem, OPTIONS.withStart(10)).value()).isCloseTo(0.83843073, within(1e-5));
    }

    private static Problem damper(Coefficient cosine, Coefficient sine) {
        return Problem.of(Family.of(List.of("t"), SPRINGS).plus(cosine, COSINE).plus(sine, SINE))
                .withBounds(0, 1.5);
    }

    private static Plant damperAt(double[] x) {
        return Plant.of(Dense.of(SPRINGS)
                .addScaled(Math.cos(2 * x[0]), 0, Dense.of(COSINE))
                .addScaled(Math.sin(2 * x[0]), 0, Dense.of(SINE))
                .toMatrix());
    }

    private static Plant closedLoop(Plant plant, Matrix gain) {
        Dense k = Dense.of(gain);
        Dense output = new Lu(Dense.of(plant.d()).times(k).scale(-1).addToDiagonal(1, 0)).solve(Dense.of(plant.c()));
        return Plant.of(Dense.of(plant.a())
                .addScaled(1, 0, Dense.of(plant.b()).times(k).times(output))
                .toMatrix());
    }

    /** Returns the best value of the scan. */
    private static double assertAllMatchScan(Problem problem, Function<double[], Plant> loopAt) {
        double scanned = scan(problem.box().orElseThrow(), loopAt);
        assertThat(scanned).isPositive();
        for (String maximizer : MAXIMIZERS) {
            Result result = MaxStab.solve(problem, OPTIONS.withMaximizer(maximizer));

            assertThat(result.value()).as(maximizer).isCloseTo(distance(loopAt.apply(result.x())), within(1e-9));
            assertThat(result.value()).as(maximizer).isBetween(scanned * (1 - 1.1e-5), scanned * (1 + 1e-3));
            if (!maximizer.equals("local")) {
                assertThat(result.status()).as(maximizer).isEqualTo(Status.OPTIMAL);
                assertThat(result.bound().orElseThrow()).as(maximizer).isGreaterThanOrEqualTo(scanned);
            }
        }
        return scanned;
    }

    /** Scans a grid of one or two parameters, and again and again around its best point. */
    private static double scan(Box whole, Function<double[], Plant> loopAt) {
        int d = whole.dimension();
        Box box = whole;
        double highest = -1;
        double[] best = whole.centre();
        for (int round = 0; round < 12; round++) {
            int cells = round > 0 ? 8 : d == 1 ? 100 : 16;
            for (int k = 0; k < Math.pow(cells + 1, d); k++) {
                double[] x = box.lower();
                for (int j = 0, rest = k; j < d; j++, rest /= cells + 1) {
                    x[j] += box.width(j) * (rest % (cells + 1)) / cells;
                }
                double value = distance(loopAt.apply(whole.clamp(x)));
                best = value > highest ? whole.clamp(x) : best;
                highest = Math.max(highest, value);
            }
            for (int j = 0; j < d; j++) {
                double reach = 2 * box.width(j) / cells;
                box = box.withRange(j, best[j] - reach, best[j] + reach);
            }
        }
        return highest;
    }

    private static double distance(Plant loop) {
        return MaxStab.evaluate(Problem.of(loop), new double[0], OPTIONS).value();
    }
}
