package org.maxstab.model.dense;

import java.util.function.Function;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;

/** A descent along a boundary, by safeguarded secant steps on the squared singular value. The caller takes the samples. */
public final class Walk {
    /** The curvature falls by at most this factor after a step that gained. */
    static final double CURVATURE_FALL = 8;

    private static final double STEP_FALL = 1e3; // The most that a failed step shortens the next.

    private final Boundary boundary;
    private final Function<Triplet, Complex> slopeInZ;

    /** The first value. All others are relative to it, so that no square overflows. */
    private final double unit;

    private Triplet best;
    private double parameter;
    private double slope;
    private double curvature;

    /** Takes a first sample on the boundary, and the function that gives u* E v. */
    public Walk(Boundary boundary, Function<Triplet, Complex> slopeInZ, Triplet start) {
        this.boundary = boundary;
        this.slopeInZ = slopeInZ;
        best = start;
        unit = start.sigma();
        parameter = boundary.parameter(start.z());
        Complex rate = rate(start);
        slope = -rate.re();
        // Near an eigenvalue, the value is the modulus of the rate times the distance to it.
        curvature = rate.re() * rate.re() + rate.im() * rate.im();
    }

    public Triplet best() {
        return best;
    }

    /** Returns whether the next step is expected to gain this fraction of the square. */
    public boolean mayGain(double fraction) {
        double height = best.sigma() / unit;
        return slope * slope > fraction * curvature * height * height
                && Double.isFinite(move())
                && parameter + move() != parameter;
    }

    /** Returns where to sample next. */
    public Complex target() {
        return boundary.point(parameter + move());
    }

    /** Takes the sample there. */
    public void learn(Triplet trial) {
        double move = move();
        double length = move / unit;
        double height = trial.sigma() / unit;
        if (trial.sigma() < best.sigma()) {
            double newSlope = -height * rate(trial).re();
            curvature = Math.max((newSlope - slope) / length, curvature / CURVATURE_FALL);
            slope = newSlope;
            parameter += move;
            best = trial;
        } else {
            double rise = height * height - Math.pow(best.sigma() / unit, 2);
            double fitted = (rise - 2 * slope * length) / (length * length);
            curvature = Math.min(Math.max(fitted, 2 * curvature), STEP_FALL * Math.abs(slope / length));
        }
    }

    private double move() {
        double move = -unit * slope / curvature;
        return boundary.isCircle() ? Math.max(-1, Math.min(1, move)) : move;
    }

    private Complex rate(Triplet at) {
        return slopeInZ.apply(at).times(boundary.tangent(at.z()));
    }
}
