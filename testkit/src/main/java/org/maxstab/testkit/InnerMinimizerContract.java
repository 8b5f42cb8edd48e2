package org.maxstab.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxstab.Region.LEFT_HALF_PLANE;
import static org.maxstab.Region.UNIT_DISC;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.spi.Budget;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.InnerMinimizer.Minimum;

/**
 * The contract of an {@link InnerMinimizer}: a true value at a point that is not stable, called global only if a grid
 * finds none lower. Shapes that the solver does not suit are skipped, but it must suit one.
 */
public abstract class InnerMinimizerContract extends ProviderContract<InnerMinimizer> {
    private static final double TOLERANCE = 1e-6; // Of the value, as in a solve with the default options.
    private static final double BOUNDARY_ROUNDING = 1e-12; // How far a z on the boundary may round into the region.

    /** The error of the closed form, whose square root loses half the digits where two singular values meet. */
    private static final double ROUNDING = 1e-7;

    /** Creates the tests. */
    protected InnerMinimizerContract() {
        super(InnerMinimizer.class);
    }

    /** Given time it proves the global minimum, with no start and from a misleading one. */
    @Test
    public void findsTheGlobalMinimum() {
        for (TestPencil pencil : pencils()) {
            Complex misleading = pencil.region() == LEFT_HALF_PLANE ? Complex.ZERO : Complex.ONE;
            for (List<Complex> starts : List.of(List.<Complex>of(), List.of(misleading))) {
                Minimum minimum = checkedRun(pencil, starts, Options.defaults());
                assertTrue(minimum.isGlobal(), () -> "nothing was proved for " + pencil.name());
            }
        }
    }

    /** With no time at all it still returns a true value, and no false claim. */
    @Test
    public void answersWithNoBudget() {
        for (TestPencil pencil : pencils()) {
            checkedRun(pencil, List.of(), Options.defaults().withTimeLimit(Duration.ZERO));
        }
    }

    /** Two threads at once get the same answer. */
    @Test
    public void isSafeForThreads() {
        for (TestPencil pencil : pencils()) {
            List<Minimum> minima = Samples.twiceAtOnce(() -> checkedRun(pencil, List.of(), Options.defaults()));
            assertEquals(minima.get(0), minima.get(1), pencil.name());
        }
    }

    private Minimum checkedRun(TestPencil pencil, List<Complex> starts, Options options) {
        Minimum minimum = provider()
                .minimize(new InnerMinimizer.Request(
                        pencil.f(), pencil.g(), pencil.region(), starts, TOLERANCE, Budget.start(options)));
        assertTrue(
                pencil.stableDepth(minimum.z()) <= BOUNDARY_ROUNDING,
                () -> minimum + " is at a stable z for " + pencil.name());
        assertEquals(pencil.sigma(minimum.z()), minimum.value(), ROUNDING, "the value at z for " + pencil.name());
        if (minimum.isGlobal()) {
            double lowest = pencil.lowestOnGrid(provider().searchesBoundaryOnly());
            assertTrue(
                    minimum.value() * (1 - TOLERANCE) <= lowest + ROUNDING,
                    () -> minimum + " is not global for " + pencil.name() + ": a grid finds " + lowest);
        }
        return minimum;
    }

    private List<TestPencil> pencils() {
        double[][] zero = new double[2][2];
        List<TestPencil> suited = List.of(
                        TestPencil.square(
                                "two dips, the lower one far out",
                                LEFT_HALF_PLANE,
                                new double[][] {{-0.3, 0.1}, {0, -0.1}},
                                new double[][] {{0, 0}, {0, -9}}),
                        TestPencil.square("a Jordan block", LEFT_HALF_PLANE, new double[][] {{-1, 5}, {0, -1}}, zero),
                        TestPencil.square(
                                "an unstable matrix", LEFT_HALF_PLANE, new double[][] {{-1, 1}, {0, 1.5}}, zero),
                        TestPencil.square(
                                "two dips on the circle", UNIT_DISC, new double[][] {{0.6, 0.2}, {0, -0.9}}, zero),
                        new TestPencil(
                                "a mass matrix",
                                Matrix.of(new double[][] {{-0.2, 4}, {-4, -0.4}}),
                                Matrix.of(new double[][] {{2, 0.5}, {0, 1}}),
                                LEFT_HALF_PLANE),
                        TestPencil.tall("a tall pencil", LEFT_HALF_PLANE, -1, 1),
                        TestPencil.tall("a tall pencil, lowest off the axis", LEFT_HALF_PLANE, 1, 2),
                        TestPencil.tall("a tall pencil, lowest off the circle", UNIT_DISC, 2, 3))
                .stream()
                .filter(pencil -> provider()
                        .suits(new InnerMinimizer.Shape(pencil.f().rows(), 2, pencil.region(), Options.Preset.FAST))
                        .objection()
                        .isEmpty())
                .toList();
        assertFalse(suited.isEmpty(), "the solver suits none of the test pencils");
        return suited;
    }
}
