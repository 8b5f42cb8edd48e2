package org.maxstab.model.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.FinitePart;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;

/**
 * The global minimum of a pencil's least singular value along a boundary, by the level sets of Byers, and of Boyd and
 * Balakrishnan. It departs from them in two ways. Each level is a local minimum, so one eigenproblem usually suffices.
 * And eigenvalues only propose points: a singular value decides, so no tolerance on "purely imaginary" can mislead.
 */
public final class LevelSets {
    private static final double REMOTE_MODULUS = 4.0; // This factor off the circle is no crossing.

    /** An eigenvalue this near the boundary, relative to the size of the data, may be a crossing. */
    private static final double NEAR = 1e-7;

    /** So may one whose mirror image is missed by more than this fraction of its distance from the boundary. */
    private static final double UNPAIRED = 1e-2;

    private static final int MAX_LEVELS = 100;

    private LevelSets() {}

    /** The lowest point found, and whether a level set showed that none is lower. */
    public record Minimum(Triplet at, boolean isGlobal) {}

    /** Minimizes from a first point on the boundary, to a relative tolerance, for as long as work may go on. */
    public static Minimum minimize(
            Pencil pencil, Boundary boundary, Triplet start, double tolerance, BooleanSupplier mayGoOn) {
        Descent descent = new Descent(pencil, boundary, Rounding.EPSILON);
        Triplet best = start;
        boolean isBounded =
                !boundary.isCircle() && pencil.isSquare() && pencil.g() != null && FinitePart.isSingular(pencil.g());
        for (int round = 0; round < MAX_LEVELS && mayGoOn.getAsBoolean(); round++) {
            double level = best.sigma() * (1 - tolerance);
            double lowest = level;
            Complex where = best.z();
            for (double parameter : level <= 0
                    ? new double[0]
                    : isBounded ? testPointsToInfinity(pencil, boundary, level) : testPoints(pencil, boundary, level)) {
                if (!mayGoOn.getAsBoolean()) {
                    return new Minimum(best, false);
                }
                double sigma = pencil.sigma(boundary.point(parameter));
                double noise = isBounded
                        ? Rounding.floor(
                                pencil.rows(),
                                Math.abs(parameter) * pencil.mass().normBound())
                        : 0;
                if (sigma + noise < lowest) {
                    lowest = sigma;
                    where = boundary.point(parameter);
                }
            }
            if (lowest == level) {
                return new Minimum(best, true);
            }
            Triplet found = pencil.exact(where);
            Triplet lower = descent.alongBoundary(where, found.v());
            lower = lower.sigma() <= found.sigma() + pencil.roundingFloor(where) ? lower : found;
            if (lower.sigma() >= level) {
                // The two ways to compute the value differ by rounding alone; test once more below both.
                lower = new Triplet(where, lowest, found.u(), found.v());
            }
            best = lower;
        }
        return new Minimum(best, false);
    }

    /**
     * Returns parameters of the boundary, such that every stretch on which a singular value is below the level holds
     * one of them. For a real pencil the mirror images are left out.
     */
    public static double[] testPoints(Pencil pencil, Boundary boundary, double level) {
        return between(crossings(pencil, boundary, level), boundary, pencil.isReal());
    }

    /** With a singular G the values stay bounded, so a stretch may reach infinity, or end at a crossing that rounding loses. */
    private static double[] testPointsToInfinity(Pencil pencil, Boundary boundary, double level) {
        double[] crossings = crossings(pencil, boundary, level);
        return DoubleStream.concat(
                        Arrays.stream(between(crossings, boundary, pencil.isReal())),
                        Arrays.stream(crossings)
                                .filter(crossing -> crossing > 0 || !pencil.isReal())
                                .map(crossing -> 2 * crossing))
                .toArray();
    }

    /** Returns a parameter between each two neighbours of the sorted crossings; without those below 0 if symmetric. */
    public static double[] between(double[] crossings, Boundary boundary, boolean symmetric) {
        List<Double> points = new ArrayList<>();
        for (int k = 1; k < crossings.length; k++) {
            if (!symmetric || crossings[k] > 0) {
                double middle = (crossings[k - 1] + crossings[k]) / 2;
                points.add(symmetric && crossings[k - 1] < 0 ? 0 : middle);
            }
        }
        if (boundary.isCircle() && crossings.length > 0) {
            points.add((crossings[0] + crossings[crossings.length - 1]) / 2 + Math.PI);
        }
        return points.stream().mapToDouble(Double::doubleValue).distinct().toArray();
    }

    /**
     * Picks the sorted parameters at which a level may be crossed, from a spectrum that is symmetric about the imaginary
     * axis or the unit circle up to rounding.
     *
     * @param scale the norm of the matrix whose eigenvalues these are; unused for the circle
     */
    public static double[] candidates(List<Complex> eigenvalues, boolean circle, double scale) {
        double[] found = new double[eigenvalues.size()];
        int count = 0;
        for (Complex z : eigenvalues) {
            double modulus = z.abs();
            double distance = circle ? Math.abs(modulus - 1) : Math.abs(z.re());
            boolean remote = circle && !(modulus > 1 / REMOTE_MODULUS && modulus < REMOTE_MODULUS);
            Complex mirror = circle ? z.times(1 / (modulus * modulus)) : new Complex(-z.re(), z.im());
            boolean near = distance <= (circle ? Math.sqrt(NEAR) : NEAR * scale);
            if (!remote && (near || !holdsNear(eigenvalues, mirror, UNPAIRED * distance))) {
                found[count++] = circle ? Math.atan2(z.im(), z.re()) : z.im();
            }
        }
        Arrays.sort(found, 0, count);
        return Arrays.copyOf(found, count);
    }

    private static boolean holdsNear(List<Complex> points, Complex target, double radius) {
        for (Complex z : points) {
            if (Math.abs(z.re() - target.re()) + Math.abs(z.im() - target.im()) < radius) {
                return true;
            }
        }
        return false;
    }

    /** The level is a singular value where (F - zG) v = level u and (F - zG)* u = level v: an eigenproblem in z. */
    private static double[] crossings(Pencil pencil, Boundary boundary, double level) {
        int p = pencil.rows();
        int n = pencil.columns();
        Dense f = boundary.isCircle() ? pencil.f() : pencil.at(boundary.point(0));
        Dense g = pencil.mass();
        Dense left = new Dense(p + n, p + n).setBlock(0, 0, 1, f).setBlock(0, n, -level, Dense.identity(p));
        if (boundary.isCircle()) {
            left.setBlock(p, n, boundary.offset(), g.adjoint());
            Dense right = new Dense(p + n, p + n)
                    .setBlock(0, 0, boundary.offset(), g)
                    .setBlock(p, 0, -level, Dense.identity(n))
                    .setBlock(p, n, 1, f.adjoint());
            return candidates(Eigen.valuesOf(left, right), true, 1);
        }
        left.setBlock(p, 0, level, Dense.identity(n)).setBlock(p, n, -1, f.adjoint());
        boolean standard = pencil.g() == null && pencil.isSquare();
        Dense right =
                standard ? null : new Dense(p + n, p + n).setBlock(0, 0, 1, g).setBlock(p, n, 1, g.adjoint());
        return candidates(Eigen.valuesOf(left, right), false, left.normBound() / g.normBound());
    }
}
