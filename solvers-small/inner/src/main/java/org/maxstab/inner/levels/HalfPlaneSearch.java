package org.maxstab.inner.levels;

import java.util.List;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.bfgs.Bfgs;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.spi.Budget;

/** One minimization over the right half-plane, of a pencil from {@link ReducedPencil} with F and G of norm near 1. */
final class HalfPlaneSearch {
    /** The test's eigenproblem has the order 2 n^2, so its cost grows like n^6: at this limit it takes seconds. */
    static final int MAX_COLUMNS = 16;

    /** About what the test takes, over n^6. */
    private static final double TEST_SECONDS = 2e-7;

    private static final int MAX_RESTARTS = 20; // Each finds a lower local minimum, and there are few of those.
    private static final double AXIS_SHARE = 0.25; // Of the tolerance: less than the half by which a level is lower.
    private static final double STEP_GAIN = 1.0 / 16; // Of the tolerance, so that BFGS ends well within the next level.

    /** BFGS also starts from points this many times the best value, in case rounding moved a chord off its minimum. */
    private static final double NEAR_MISS = 1.02;

    /** Rounding may move a chord by this fraction of the level. The line through it is then still a near miss. */
    private static final double MAX_DRIFT = 0.1;

    private static final Boundary AXIS = Boundary.of(Region.LEFT_HALF_PLANE);

    private final Pencil pencil;
    private final double tolerance;
    private final Budget budget;
    private final double massNorm;
    private final double massCondition;

    /** No minimizer has a larger modulus. */
    private final double maxModulus;

    private Triplet best;

    HalfPlaneSearch(Pencil pencil, double tolerance, Budget budget) {
        this.pencil = pencil;
        this.tolerance = Math.max(tolerance, Rounding.floor(pencil.rows(), 1));
        this.budget = budget;
        double[] mass = pencil.g() == null ? new double[] {1} : Svd.valuesOf(pencil.mass());
        this.massNorm = mass[0];
        this.massCondition = massNorm / Math.max(mass[mass.length - 1], Rounding.EPSILON * massNorm);
        this.maxModulus = 2 * pencil.f().normBound() * massCondition / massNorm;
        this.best = pencil.sample(Complex.ZERO, null);
    }

    Complex lowest() {
        return best.z();
    }

    /** Searches, and returns whether the lowest point is global. */
    boolean run(List<Complex> starts) {
        if (pencil.isSquare()) {
            return runSquare(starts);
        }
        starts.forEach(this::descendFrom);
        pencil.eigenvalues().stream().filter(z -> z.re() > 0).forEach(this::descendFrom);
        boolean isAxisSettled = isZero() || settleAxis(starts);
        for (int restart = 0; restart < MAX_RESTARTS && !isZero(); restart++) {
            if (!isAxisSettled || !isTestAffordable()) {
                return false;
            }
            double value = best.sigma();
            double slack = Math.min(value, Math.max(tolerance * value, pencil.roundingFloor(best.z())));
            double level = value - slack / 2;
            double chord = shortestChord(level, value - slack);
            for (double middle : new ChordTest(pencil, level).middles(chord)) {
                searchLine(middle, level);
            }
            if (best.sigma() >= level) {
                return budget.remains() && drift(chord) <= MAX_DRIFT * level;
            }
        }
        return isZero();
    }

    /** The test cannot be interrupted, so it is not begun if it would run a second past the time limit. */
    private boolean isTestAffordable() {
        int n = pencil.columns();
        return n <= MAX_COLUMNS && budget.remains() && TEST_SECONDS * Math.pow(n, 6) < budget.secondsLeft() + 1;
    }

    /** A square pencil is singular at an unstable eigenvalue, or else lowest on the axis, by the maximum principle. */
    private boolean runSquare(List<Complex> starts) {
        Spectrum spectrum = Spectrum.of(pencil, AXIS);
        if (spectrum.seemsStable()) {
            return settleAxis(starts);
        }
        offer(pencil.exact(AXIS.project(spectrum.values().get(0))));
        return true;
    }

    /** Afterwards the axis is above every level that is tested, so a lower point's level set avoids it. */
    private boolean settleAxis(List<Complex> starts) {
        LevelSets.Minimum onAxis = ReducedPencil.alongBoundary(pencil, AXIS, starts, AXIS_SHARE * tolerance, budget);
        offer(onAxis.at());
        if (!pencil.isSquare() && pencil.slope(onAxis.at()).re() > 0) {
            descendFrom(onAxis.at().z());
        }
        return onAxis.isGlobal();
    }

    /**
     * At a distance r from an interior minimum m, the square of the singular value is at most m^2 + |G|^2 r^2. So if m
     * is as low as this, the level set holds a disc of the returned diameter, and has a chord of that length.
     */
    private double shortestChord(double level, double minimum) {
        return 2 * Math.sqrt((level - minimum) * (level + minimum)) / massNorm;
    }

    /** Estimates how far rounding moves a chord, in units of the level. The test is singular for a length of 0. */
    private double drift(double chord) {
        double size = pencil.f().normBound();
        return Rounding.EPSILON * size * size * massCondition / (chord * massNorm);
    }

    /** Restarts BFGS from each stretch of a vertical line that is below the level, or nearly so. */
    private void searchLine(double realPart, double level) {
        if (!(realPart > 0 && realPart < maxModulus) || !budget.remains()) {
            return;
        }
        Boundary line = new Boundary(Region.LEFT_HALF_PLANE, realPart);
        if (descendBelow(line, NEAR_MISS * level)) {
            descendBelow(line, level);
        }
    }

    private boolean descendBelow(Boundary line, double level) {
        boolean found = false;
        for (double parameter : LevelSets.testPoints(pencil, line, level)) {
            if (pencil.sigma(line.point(parameter)) < level) {
                descendFrom(line.point(parameter));
                found = true;
            }
        }
        return found;
    }

    /** Runs BFGS on the square of the singular value, which is smooth at a zero too. */
    private void descendFrom(Complex start) {
        Bfgs.Function square = (z, gradient) -> {
            Triplet at = pencil.exact(new Complex(z[0], z[1]));
            Complex slope = pencil.slope(at);
            gradient[0] = -2 * at.sigma() * slope.re();
            gradient[1] = 2 * at.sigma() * slope.im();
            offer(at);
            return at.sigma() * at.sigma();
        };
        double step = best.sigma() / massNorm;
        if (!isZero()) {
            Bfgs.minimize(
                    square,
                    new double[] {start.re(), start.im()},
                    new double[] {step, step},
                    Box.of(new double[] {0, -maxModulus}, new double[] {maxModulus, maxModulus}),
                    STEP_GAIN * tolerance,
                    () -> !isZero() && budget.remains());
        }
    }

    private void offer(Triplet point) {
        best = point.sigma() < best.sigma() ? point : best;
    }

    private boolean isZero() {
        return best.sigma() <= pencil.roundingFloor(best.z());
    }
}
