package org.maxstab.report.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.Descent;
import org.maxstab.report.sampling.Sample;

/**
 * The distance or the pseudospectral abscissa of tall pencils. A subspace can only raise a least singular value, so
 * where the system is stable these are never worse than the true values.
 *
 * @param seed where the design attains its value
 * @param epsilon the level of the pseudospectrum; 0 for the distance
 * @param poleResidual a Ritz value counts as an unstable pole if its residual is below this times its way outside
 */
record ReducedLandscape(Models models, Boundary boundary, Complex seed, double epsilon, double poleResidual)
        implements Landscape {
    /** A descent stops when it would gain less than this share, which no picture shows. */
    private static final double TOLERANCE = 1e-4;

    /** How many of the least stable Ritz values a search starts from. */
    private static final int STARTS = 3;

    /** For a normal matrix, a relative residual below 1 proves an unstable pole; this leaves room for others. */
    private static final double POLE_RESIDUAL = 0.3;

    private static final int MAX_NEWTON_STEPS = 12;

    static Optional<Landscape> of(Design design, Models models) {
        Boundary boundary = Boundary.of(design.problem().region());
        Complex seed = design.z().orElse(boundary.point(0));
        double poleResidual = POLE_RESIDUAL;
        for (Pencil pencil : design.isStable() ? models.at(design.x()) : List.<Pencil>of()) {
            // The design is known to be stable, so Ritz values as good as its own show no instability.
            poleResidual =
                    Math.min(poleResidual, POLE_RESIDUAL * leastResidual(pencil, boundary, pencil.eigenvalues()));
        }
        return switch (design.problem().objective()) {
            case "distance" -> Optional.of(new ReducedLandscape(models, boundary, seed, 0, poleResidual));
            case "pseudospectral-abscissa" ->
                Optional.of(new ReducedLandscape(
                        models, boundary, seed, design.problem().epsilon().orElseThrow(), poleResidual));
            default -> Optional.empty();
        };
    }

    @Override
    public Sample at(double[] x) {
        try {
            double worst = Double.NaN;
            boolean unstable = false;
            for (Pencil pencil : models.at(x)) {
                List<Complex> starts = starts(pencil);
                boolean hasPole = leastResidual(pencil, boundary, starts) < poleResidual;
                unstable |= hasPole;
                double value = epsilon > 0 ? abscissa(pencil, starts) : hasPole ? 0 : distance(pencil, starts);
                worst = Double.isNaN(worst) || (epsilon == 0 ? value < worst : value > worst) ? value : worst;
            }
            return new Sample(worst, unstable);
        } catch (ArithmeticException e) {
            return Sample.UNDEFINED;
        }
    }

    private List<Complex> starts(Pencil pencil) {
        List<Complex> starts = new ArrayList<>(pencil.eigenvalues());
        starts.sort(Comparator.comparingDouble(z -> -boundary.excess(z)));
        starts.subList(Math.min(STARTS, starts.size()), starts.size()).clear();
        starts.add(seed);
        if (seed.im() != 0) {
            starts.add(seed.conjugate());
        }
        return starts;
    }

    private double distance(Pencil pencil, List<Complex> starts) {
        Descent descent = new Descent(pencil, boundary, TOLERANCE);
        double least = Double.POSITIVE_INFINITY;
        for (Complex start : starts) {
            least = Math.min(least, descent.alongBoundary(start, null).sigma());
        }
        return least;
    }

    /** Returns the least |(F - zG)v| / |Gv| at the points that lie outside, relative to their way from the boundary. */
    private static double leastResidual(Pencil pencil, Boundary boundary, List<Complex> points) {
        double least = Double.POSITIVE_INFINITY;
        for (Complex z : points) {
            if (boundary.excess(z) > 0) {
                Triplet at = pencil.sample(z, null);
                least = Math.min(least, at.sigma() / Vectors.norm(pencil.applyMass(at.v())) / boundary.excess(z));
            }
        }
        return least;
    }

    /** Moves a line or a circle, by Newton's method, until the least singular value on it is epsilon. */
    private double abscissa(Pencil pencil, List<Complex> starts) {
        double outermost = Double.NaN;
        for (Complex start : starts) {
            double offset = boundary.offset() + boundary.excess(start) + epsilon;
            Complex z = start;
            for (int step = 0; step < MAX_NEWTON_STEPS && (offset > 0 || !boundary.isCircle()); step++) {
                Boundary moved = new Boundary(boundary.region(), offset);
                Triplet low = new Descent(pencil, moved, TOLERANCE).alongBoundary(z, null);
                z = low.z();
                double rise = -pencil.slope(low).times(moved.normal(z)).re();
                if (!(rise > 0)) {
                    break;
                }
                offset += (epsilon - low.sigma()) / rise;
                if (Math.abs(epsilon - low.sigma()) <= 10 * TOLERANCE * epsilon) {
                    outermost = Double.isNaN(outermost) ? offset : Math.max(outermost, offset);
                    break;
                }
            }
        }
        return outermost;
    }
}
