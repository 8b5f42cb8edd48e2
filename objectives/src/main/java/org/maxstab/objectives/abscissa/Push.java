package org.maxstab.objectives.abscissa;

import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.Snapshot;

/**
 * Moves a line or a circle outward, by safeguarded Newton steps, until a local minimum of the least singular value on
 * it is epsilon.
 *
 * @param origin the imaginary axis or the circle of radius 0, from which extents are measured
 */
record Push(Snapshot snapshot, Boundary origin, double epsilon) {
    /** A push ends at a singular value within this fraction of epsilon; a last Newton step then squares the error. */
    private static final double TOLERANCE = 1e-12;

    /** A push grows by at most this factor at a step, because near a defective eigenvalue Newton overshoots. */
    private static final double GROWTH = 8;

    private static final double USUAL_ROUNDING = 1.0 / 16; // Of the floor: what rounding usually does.

    private static final int MAX_STEPS = 200;

    /**
     * A locally outermost point of a pseudospectrum.
     *
     * @param extent its real part or its modulus
     * @param rate how fast the least singular value grows outward there
     */
    record Tip(double extent, double rate, Triplet at) {
        /** Returns how far the tip moves for a change of the singular value. The rate is lost only where rounding hides epsilon. */
        double moveFor(double change) {
            return rate > 0 ? change / rate : change;
        }
    }

    /** Returns how far, at least, every eigenvalue's part of the pseudospectrum surrounds it. */
    double firstStep() {
        return epsilon / snapshot.massNorm();
    }

    /** Starts at a point of the pseudospectrum. */
    Tip from(Triplet point) {
        double firstStep = firstStep();
        double reached = origin.excess(point.z());
        Triplet start =
                snapshot.slide(origin.at(reached + firstStep * Math.max(0, 1 - point.sigma() / epsilon)), point);
        double inside = reached;
        double outside = Double.POSITIVE_INFINITY;
        Triplet lastInside = start;
        Triplet at = start;
        double noise = TOLERANCE * epsilon + USUAL_ROUNDING * snapshot.roundingFloor(start.z());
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
            if (!(next > inside && next < outside) || !snapshot.hasTime()) {
                break;
            }
            at = snapshot.slide(origin.at(next), lastInside.sigma() <= epsilon ? lastInside : at);
        }
        return new Tip(inside, rate(lastInside), lastInside);
    }

    double rate(Triplet at) {
        return -snapshot.slope(at).times(origin.normal(at.z())).re();
    }
}
