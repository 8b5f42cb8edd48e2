package org.maxstab.objectives.abscissa;

import java.util.function.BooleanSupplier;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;

/**
 * Moves a line or a circle outward, by safeguarded Newton steps, until a local minimum of the least singular value on
 * it is epsilon.
 *
 * @param origin the imaginary axis or the circle of radius 0, from which extents are measured
 * @param firstStep epsilon over the norm of E, by which every eigenvalue's part of the pseudospectrum surrounds it
 */
record Push(Landscape landscape, Boundary origin, double epsilon, double firstStep) {
    /** A push ends at a singular value within this fraction of epsilon; a last Newton step then squares the error. */
    private static final double TOLERANCE = 1e-12;

    /** A push grows by at most this factor at a step, because near a defective eigenvalue Newton overshoots. */
    private static final double GROWTH = 8;

    private static final int MAX_STEPS = 200;

    /** The least singular value of A - zE as a function of z. */
    interface Landscape {
        /** Returns a local minimum on the edge, starting across from a point. */
        Triplet slide(Boundary edge, Triplet from);

        /** Returns u* E v. */
        Complex slope(Triplet at);

        double roundingFloor(Complex z);
    }

    /** Starts at a local minimum on some edge, given an extent that the pseudospectrum is known to reach. */
    Tip from(double reached, Triplet start, BooleanSupplier mayGoOn) {
        double inside = reached;
        double outside = Double.POSITIVE_INFINITY;
        Triplet lastInside = start;
        Triplet at = start;
        double noise = TOLERANCE * epsilon + landscape.roundingFloor(start.z()) / 16;
        for (int step = 0; step < MAX_STEPS; step++) {
            double extent = origin.excess(at.z());
            double rate = rate(at);
            double next = rate > 0 ? extent + (epsilon - at.sigma()) / rate : Double.POSITIVE_INFINITY;
            if (at.sigma() <= epsilon) {
                inside = Math.max(inside, extent);
                lastInside = at;
            } else {
                outside = extent;
            }
            if (Math.abs(epsilon - at.sigma()) <= noise) {
                boolean trusted = Math.abs(next - extent) <= firstStep + extent - reached;
                return new Tip(Math.max(inside, trusted ? next : inside), rate, at);
            }
            next = Math.min(next, inside + GROWTH * Math.max(inside - reached, firstStep));
            next = next > inside && next < outside ? next : (inside + outside) / 2;
            if (!(next > inside && next < outside) || !mayGoOn.getAsBoolean()) {
                break;
            }
            at = landscape.slide(new Boundary(origin.region(), next), lastInside.sigma() <= epsilon ? lastInside : at);
        }
        return new Tip(inside, rate(lastInside), lastInside);
    }

    private double rate(Triplet at) {
        return -landscape.slope(at).times(origin.normal(at.z())).re();
    }
}
