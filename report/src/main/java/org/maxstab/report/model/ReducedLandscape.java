package org.maxstab.report.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Descent;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.report.sampling.Sample;

/**
 * The distance or the pseudospectral abscissa of tall pencils. A subspace can only raise a least singular value, so
 * these are never worse than the true values.
 *
 * @param seed where the design attains its value
 * @param epsilon the level of the pseudospectrum; 0 for the distance
 */
record ReducedLandscape(Models models, Boundary boundary, Complex seed, double epsilon) implements Landscape {
    /** A descent stops when it would gain less than this share, which no picture shows. */
    private static final double TOLERANCE = 1e-4;

    /** How many of the least stable Ritz values a search starts from. */
    private static final int STARTS = 3;

    /** A Ritz value counts as a pole if its residual is below this share of the least on the boundary. */
    private static final double POLE_RESIDUAL = 0.5;

    private static final int MAX_NEWTON_STEPS = 12;

    static Optional<Landscape> of(Design design, Models models) {
        Boundary boundary = Boundary.of(design.problem().region());
        Complex seed = design.z().orElse(boundary.point(0));
        return switch (design.problem().objective()) {
            case "distance" -> Optional.of(new ReducedLandscape(models, boundary, seed, 0));
            case "pseudospectral-abscissa" ->
                Optional.of(new ReducedLandscape(
                        models, boundary, seed, design.problem().epsilon().orElseThrow()));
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
                double distance = distance(pencil, starts);
                unstable |= distance == 0;
                double value = epsilon == 0 ? distance : abscissa(pencil, starts);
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
        return starts;
    }

    private double distance(Pencil pencil, List<Complex> starts) {
        Descent descent = new Descent(pencil, boundary, TOLERANCE);
        double least = Double.POSITIVE_INFINITY;
        double outside = Double.POSITIVE_INFINITY;
        for (Complex start : starts) {
            least = Math.min(least, descent.alongBoundary(start, null).sigma());
            if (boundary.excess(start) > 0) {
                outside = Math.min(outside, descent.outside(start, null).sigma());
            }
        }
        return outside < POLE_RESIDUAL * least ? 0 : Math.min(least, outside);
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
