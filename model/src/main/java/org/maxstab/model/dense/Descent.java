package org.maxstab.model.dense;

import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;

/**
 * Finds local minima of a pencil's least singular value, by safeguarded secant steps on its square.
 *
 * @param tolerance a descent ends when the next step would gain less than this fraction of the square
 * @param goal a value that is low enough: the further below it a descent is, the sooner it ends
 */
public record Descent(Pencil pencil, Boundary boundary, double tolerance, double goal) {
    private static final int MAX_STEPS = 40;

    /** Below the goal, a step is not worth making for less than this fraction of the lead already gained. */
    private static final double NEGLIGIBLE = 0.01;

    /** Creates a descent that goes all the way. */
    public Descent(Pencil pencil, Boundary boundary, double tolerance) {
        this(pencil, boundary, tolerance, 0);
    }

    /** Descends along the boundary from its point nearest to z. */
    public Triplet alongBoundary(Complex z, double @Nullable [] start) {
        Walk walk = new Walk(boundary, pencil::slope, pencil.sample(boundary.nearest(z), start));
        for (int step = 0; step < MAX_STEPS && walk.mayGain(leastGain(walk.best())); step++) {
            walk.learn(pencil.sample(walk.target(), walk.best().v()));
        }
        return walk.best();
    }

    /** Descends over the whole unstable side, from its point nearest to z. */
    public Triplet outside(Complex z, double @Nullable [] start) {
        Triplet best = boundary.excess(z) > 0 ? pencil.sample(z, start) : alongBoundary(z, start);
        boolean onBoundary = boundary.excess(z) <= 0;
        double curvature = Double.NaN;
        for (int step = 0; step < MAX_STEPS; step++) {
            Complex downhill = pencil.slope(best).conjugate();
            if (onBoundary
                    && downhill.times(boundary.normal(best.z()).conjugate()).re() <= 0) {
                break;
            }
            double steepness = downhill.re() * downhill.re() + downhill.im() * downhill.im();
            if (Double.isNaN(curvature)) {
                double reach = Vectors.norm(pencil.applyMass(best.v()));
                curvature = Math.max(steepness, reach * Math.sqrt(steepness) / 4);
            }
            if (!(steepness > leastGain(best) * curvature) || best.sigma() == 0) {
                break;
            }
            Complex target = best.z().plus(downhill.times(best.sigma() / curvature));
            boolean crosses = boundary.excess(target) <= 0;
            Triplet trial = crosses ? alongBoundary(target, best.v()) : pencil.sample(target, best.v());
            if (trial.sigma() < best.sigma()) {
                curvature = Math.max(secant(best, trial), curvature / Walk.CURVATURE_FALL);
                onBoundary = crosses;
                best = trial;
            } else {
                curvature *= 4;
            }
        }
        return best;
    }

    /** Returns the fraction of the square that a step must be expected to gain. */
    private double leastGain(Triplet at) {
        return goal > at.sigma() ? tolerance + NEGLIGIBLE * (1 - square(at) / (goal * goal)) : tolerance;
    }

    /** Returns the mean curvature of the square between two points. */
    private double secant(Triplet from, Triplet to) {
        Complex move = to.z().minus(from.z());
        Complex change =
                pencil.slope(from).times(from.sigma()).minus(pencil.slope(to).times(to.sigma()));
        return change.times(move).re() / (move.re() * move.re() + move.im() * move.im());
    }

    private static double square(Triplet at) {
        return at.sigma() * at.sigma();
    }
}
