package org.maxstab.inner.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.Plugins;
import org.maxstab.Region;
import org.maxstab.bfgs.Bfgs;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.spi.Budget;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.InnerMinimizer.Minimum;
import org.maxstab.spi.InnerMinimizer.Request;
import org.maxstab.spi.InnerMinimizer.Shape;

class InnerSolversTest {
    private static final double TOLERANCE = 1e-10;
    private static final List<String> HALF_PLANE_SOLVERS = List.of("bfgs-trisection", "bfgs-cover");

    private final Plugins plugins = Plugins.discover();

    @Test
    void agreeWithBruteForce() {
        compareWithBruteForce(30);
    }

    @Test
    @Tag("long")
    void agreeWithBruteForceOn500Pencils() {
        compareWithBruteForce(500);
    }

    private void compareWithBruteForce(int count) {
        int onAxis = 0;
        int misleading = 0;
        for (int seed = 0; seed < count; seed++) {
            SeededPencil seeded = SeededPencil.of(seed);
            Pencil pencil = seeded.pencil();
            List<Complex> minima = seeded.minima(false);
            double lowest = pencil.sigma(minima.get(0));
            List<Complex> worstStart = List.of(minima.get(minima.size() - 1));
            for (String id : HALF_PLANE_SOLVERS) {
                Minimum found = minimize(id, pencil, worstStart);
                assertThat(found.z().re()).isNotNegative();
                assertMatches(id + " on pencil " + seed, found, pencil, lowest);
            }
            Minimum found = minimize("level-set", pencil, List.of());
            assertThat(found.z().re()).isZero();
            assertMatches(
                    "level-set on pencil " + seed,
                    found,
                    pencil,
                    pencil.sigma(seeded.minima(true).get(0)));
            onAxis += minima.get(0).re() == 0 ? 1 : 0;
            misleading += bfgsAlone(pencil, worstStart.get(0)) > lowest * (1 + 10 * TOLERANCE) ? 1 : 0;
        }
        assertThat(onAxis).isBetween(count / 5, 4 * count / 5);
        assertThat(misleading).isGreaterThan(count / 5);
    }

    /** The solver also starts from Ritz values, which could hide a test that finds nothing. */
    @Test
    void gusTestAloneCrossesEveryInteriorMinimum() {
        int interior = 0;
        for (int seed = 0; seed < 30; seed++) {
            Pencil pencil = SeededPencil.of(seed).pencil();
            Minimum minimum = minimize("bfgs-trisection", pencil, List.of());
            if (minimum.z().re() > 0.01) {
                interior++;
                double level = minimum.value() * (1 + 1e-8);
                double chord = 1e-4 * level;
                double[] middles = new ChordTest(ReducedPencil.of(pencil.f(), pencil.mass()), level).middles(chord);
                assertThat(Arrays.stream(middles)
                                .map(re ->
                                        pencil.sigma(new Complex(re, minimum.z().im())))
                                .min()
                                .orElseThrow())
                        .as("pencil " + seed)
                        .isLessThan(level);
            }
        }
        assertThat(interior).isGreaterThan(5);
    }

    @Test
    void theScaleOfThePencilDoesNotMatter() {
        Pencil pencil = SeededPencil.of(4).pencil();
        double expected = minimize("bfgs-trisection", pencil, List.of()).value();
        for (double scale : new double[] {1e-100, 1e100}) {
            Pencil scaled = new Pencil(
                    pencil.f().copy().scale(scale), pencil.mass().copy().scale(1e-7));
            Minimum minimum = minimize("bfgs-trisection", scaled, List.of());
            assertThat(minimum.isGlobal()).isTrue();
            assertThat(minimum.value() / scale).isCloseTo(expected, withinPercentage(100 * TOLERANCE));
        }
    }

    @Test
    void aSquarePencilGivesItsDistance() {
        Pencil stable = new Pencil(Dense.of(Matrix.of(new double[][] {{-0.5, 3}, {-3, -0.5}})), null);
        Pencil unstable = new Pencil(stable.f().copy().addToDiagonal(0.75, 0), null);
        assertThat(minimize("bfgs-trisection", stable, List.of()).value()).isCloseTo(0.5, within(1e-14));
        assertThat(minimize("bfgs-trisection", unstable, List.of()).value()).isCloseTo(0, within(1e-14));
        assertThat(minimize("level-set", unstable, List.of()).value()).isCloseTo(0.25, within(1e-14));
    }

    @Test
    void nothingIsClaimedWithoutTimeOrPrecision() {
        Pencil pencil = SeededPencil.of(4).pencil();
        Budget none = Budget.start(Options.defaults().withTimeLimit(Duration.ZERO));
        Request late = new Request(
                pencil.f().toMatrix(), pencil.mass().toMatrix(), Region.LEFT_HALF_PLANE, List.of(), TOLERANCE, none);
        assertThat(new TrisectionMinimizer().minimize(late).isGlobal()).isFalse();
        assertThat(new LevelSetMinimizer().minimize(late).isGlobal()).isFalse();

        Pencil faint = new Pencil(Dense.of(Matrix.of(new double[][] {{1, 0}, {0, 2}, {1e-9, 0}, {0, 1}})), null);
        Minimum minimum = minimize("bfgs-trisection", faint, List.of());
        assertThat(minimum.value()).isCloseTo(1e-9, within(1e-14));
        assertThat(minimum.isGlobal()).isFalse();
    }

    @Test
    void trisectionSaysWhatItCannotDo() {
        InnerMinimizer solver = new TrisectionMinimizer();
        Options.Preset paper = Options.Preset.PAPER;
        assertThat(solver.suits(new Shape(4, 2, Region.UNIT_DISC, paper)).objection())
                .get()
                .asString()
                .contains("disc");
        assertThat(solver.suits(new Shape(200, 100, Region.LEFT_HALF_PLANE, paper))
                        .objection())
                .get()
                .asString()
                .contains("order 20000");
        assertThat(solver.suits(new Shape(100, 100, Region.LEFT_HALF_PLANE, paper))
                        .rank())
                .isEqualTo(60);
    }

    private static void assertMatches(String name, Minimum found, Pencil pencil, double expected) {
        double allowed = TOLERANCE * expected + pencil.roundingFloor(found.z());
        assertThat(found.isGlobal()).as(name).isTrue();
        assertThat(found.value()).as(name).isCloseTo(pencil.sigma(found.z()), within(allowed));
        assertThat(found.value()).as(name).isCloseTo(expected, within(allowed));
    }

    private static double bfgsAlone(Pencil pencil, Complex start) {
        Bfgs.Function sigma = (z, gradient) -> {
            Triplet at = pencil.exact(new Complex(z[0], z[1]));
            gradient[0] = -pencil.slope(at).re();
            gradient[1] = pencil.slope(at).im();
            return at.sigma();
        };
        Box halfPlane = Box.cube(2, -1e3, 1e3).withRange(0, 0, 1e3);
        double[] from = {start.re(), start.im()};
        return Bfgs.minimize(sigma, from, new double[] {0.1, 0.1}, halfPlane, TOLERANCE / 100, () -> true)
                .value();
    }

    private Minimum minimize(String id, Pencil pencil, List<Complex> starts) {
        Budget budget = Budget.start(Options.defaults());
        return plugins.named(InnerMinimizer.class, id)
                .minimize(new Request(
                        pencil.f().toMatrix(),
                        pencil.mass().toMatrix(),
                        Region.LEFT_HALF_PLANE,
                        starts,
                        TOLERANCE,
                        budget));
    }
}
