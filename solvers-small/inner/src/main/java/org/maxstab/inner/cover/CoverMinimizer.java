package org.maxstab.inner.cover;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.bfgs.Bfgs;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.dense.Descent;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Suitability;

/**
 * Descends by BFGS, and covers the unstable side with triangles on which nothing is lower; a sample that is lower starts
 * the next descent. A square pencil needs no cover: its minimum is an eigenvalue, or lies on the boundary.
 */
public final class CoverMinimizer implements InnerMinimizer {
    private static final double FAR = 1e150; // Stands for no bound on z, and still has a finite square.
    private static final double STEP_GAIN = 1e-13; // Of the value: BFGS goes on until a step gains only rounding.
    private static final double FLOOR_SHARE = 0.25; // Of the rounding floor: a point that is lower by less is noise.

    @Override
    public String id() {
        return "bfgs-cover";
    }

    @Override
    public String description() {
        return "BFGS, proved global by covering the unstable side with samples";
    }

    @Override
    public Suitability suits(Shape shape) {
        return Suitability.ranked(50);
    }

    @Override
    public Minimum minimize(Request request) {
        Pencil pencil = new Pencil(Dense.of(request.f()), Dense.of(request.g()));
        Boundary boundary = Boundary.of(request.region());
        List<Complex> eigenvalues = pencil.eigenvalues();
        Complex start = lowest(pencil, boundary, request.starts(), eigenvalues);
        if (pencil.isSquare()) {
            return square(pencil, boundary, start, eigenvalues, request);
        }
        Minimum best = descend(pencil, boundary, start);
        TriangleCover cover = new TriangleCover(pencil, boundary, best.value());
        while (true) {
            double level = best.value() * (1 - request.tolerance()) - FLOOR_SHARE * pencil.roundingFloor(best.z());
            Optional<Complex> lower = cover.pointBelow(level, request.budget());
            if (lower.isEmpty()) {
                return new Minimum(best.z(), best.value(), cover.isComplete());
            }
            best = descend(pencil, boundary, lower.get());
        }
    }

    private static Minimum square(
            Pencil pencil, Boundary boundary, Complex start, List<Complex> eigenvalues, Request request) {
        for (Complex z : eigenvalues) {
            if (boundary.excess(z) >= 0) {
                return new Minimum(z, pencil.sigma(z), true);
            }
        }
        Triplet first = new Descent(pencil, boundary, Rounding.EPSILON).alongBoundary(start, null);
        double tolerance = Math.max(request.tolerance(), Rounding.unit(pencil.rows()));
        LevelSets.Minimum found = LevelSets.minimize(pencil, boundary, first, tolerance, request.budget()::remains);
        return new Minimum(found.at().z(), pencil.sigma(found.at().z()), found.isGlobal());
    }

    private static Complex lowest(Pencil pencil, Boundary boundary, List<Complex> starts, List<Complex> eigenvalues) {
        List<Complex> points = new ArrayList<>(starts.isEmpty() ? eigenvalues : starts);
        points.add(boundary.point(0));
        return points.stream()
                .map(z -> pencil.sample(boundary.project(z), null))
                .min(Comparator.comparingDouble(Triplet::sigma))
                .orElseThrow()
                .z();
    }

    /** Descends in the distance from the boundary and the position along it. The result is never above the start. */
    private static Minimum descend(Pencil pencil, Boundary boundary, Complex start) {
        double value = pencil.sigma(start);
        double length = Math.max(value / pencil.mass().normBound(), Double.MIN_NORMAL);
        Bfgs.Point end = Bfgs.minimize(
                (at, gradient) -> {
                    Complex z = point(boundary, at);
                    Triplet triplet = pencil.sample(z, null);
                    Complex slope = pencil.slope(triplet);
                    gradient[0] = -slope.times(boundary.normal(z)).re();
                    gradient[1] = -slope.times(boundary.tangent(z)).re();
                    return triplet.sigma();
                },
                new double[] {Math.max(0, boundary.excess(start)), boundary.parameter(start)},
                new double[] {length, boundary.isCircle() ? Math.min(1, length) : length},
                Box.of(new double[] {0, -FAR}, new double[] {FAR, FAR}),
                STEP_GAIN,
                () -> true);
        Complex z = new Descent(pencil, boundary, Rounding.EPSILON)
                .outside(point(boundary, end.x()), null)
                .z();
        double found = pencil.sigma(z);
        return found < value ? new Minimum(z, found, false) : new Minimum(start, value, false);
    }

    private static Complex point(Boundary boundary, double[] at) {
        Complex foot = boundary.point(at[1]);
        return foot.plus(boundary.normal(foot).times(at[0]));
    }
}
