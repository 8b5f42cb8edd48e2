package org.maxstab.verifier;

import java.util.List;
import java.util.stream.DoubleStream;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.BoundaryCover;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.spi.Budget;

/**
 * Confirms that a family is stable at x, and that no z of the boundary is below the value. The certificate's z is only one
 * more point to try. These tests run in floating point, and their rounding grows with x. It never lowers the level that
 * they must reach: it is taken off what they confirm.
 */
record ValueCheck(Family family, double[] x, Complex z, Boundary boundary) {
    /** The level is this fraction below the value, besides the allowance: ten times the accuracy that a solve states. */
    static final double TOLERANCE = 1e-8;

    /**
     * Where rounding at x is above this fraction of the level, and the allowance below this fraction of it, a refined
     * singular value must come this near the level too.
     */
    private static final double COARSE = 0.01;

    /** Up to these sizes the deterministic test is used. Its eigenproblem is of twice the size, and takes minutes. */
    private static final int MAX_SPARSE = 2500;

    private static final int MAX_DENSE = 5000;

    /** With E or in discrete time it is a generalized one, which is that much slower. */
    private static final int GENERALIZED_PENALTY = 3;

    private static final int MAX_SAMPLES = 20_000;

    /** Returns the distance that is confirmed. If that is 0, stability is not confirmed either. */
    double confirm(double value, double allowance) {
        double level = value * (1 - TOLERANCE) - allowance;
        if (!(level > 0)) {
            return 0;
        }
        double rounding = rounding();
        if (isDeterministic()) {
            byLevelSets(level, !(rounding <= Math.max(COARSE * level, allowance / COARSE)));
        } else {
            byCovers(level);
        }
        return level > rounding ? level - rounding : 0;
    }

    boolean isDeterministic() {
        int limit = family.base().isSparse() ? MAX_SPARSE : MAX_DENSE;
        boolean generalized = family.base().isSparse() && (family.e().isPresent() || boundary.isCircle());
        return family.size() <= limit / (generalized ? GENERALIZED_PENALTY : 1);
    }

    /** Returns how far rounding may move a singular value at x, with what the formulas of coefficients lose there. */
    private double rounding() {
        try (Operators operators = new Operators(family)) {
            double rounding = operators.roundingFloor(x, boundary.point(0));
            for (Operators.Term term : operators.terms()) {
                Ball exact = point().expand(term.coefficient()).parts().get(0);
                rounding +=
                        exact.plus(Ball.of(-term.coefficient().value(x))).abs().upper() * term.normBound();
            }
            return rounding;
        }
    }

    private void byLevelSets(double level, boolean isCoarse) {
        Pencil pencil = PencilFamily.of(family).at(x);
        requireStable();
        // Without crossings the whole boundary is on one side of the level, and one point tells which.
        double[] parameters = DoubleStream.concat(
                        DoubleStream.of(boundary.parameter(z), 0),
                        DoubleStream.of(LevelSets.testPoints(pencil, boundary, level)))
                .distinct()
                .toArray();
        for (double parameter : parameters) {
            Complex at = boundary.point(parameter);
            requireAbove(pencil.sigma(at), level);
            if (isCoarse) {
                requireAbove(new RefinedSigma(family, point(), at).of(pencil), (1 - COARSE) * level);
            }
        }
    }

    private void requireStable() {
        Stability.Verdict verdict =
                new StabilityDecision(boundary, ShiftedFamilies::of, 0, Budget.unlimited()).at(family, x);
        Rejection.unless(verdict != Stability.Verdict.UNSTABLE, "the system is not stable at x");
        Rejection.unless(verdict == Stability.Verdict.STABLE, "stability at x could not be proved");
    }

    private static void requireAbove(double sigma, double level) {
        Rejection.unless(sigma >= level, "the distance at x comes out at most " + sigma + ", which is below the value");
    }

    private Vertices point() {
        return new Vertices(Box.of(x, x));
    }

    private void byCovers(double level) {
        int threads = Runtime.getRuntime().availableProcessors();
        try (ShiftedFamily solves = ShiftedFamilies.of(family);
                ShiftedSystem system = solves.at(x, ShiftedFamily.Purpose.PROOF)) {
            Stability stability = system.stability(boundary, Budget.unlimited());
            Rejection.unless(stability.verdict() == Stability.Verdict.STABLE, "stability at x could not be proved");
            if (stability.distanceFloor() < level) {
                Sampler sampler = new Sampler(solves.operators(), system, x, 0, threads, Budget.unlimited());
                BoundaryCover cover = new BoundaryCover(sampler, solves, boundary, MAX_SAMPLES);
                double parameter = boundary.parameter(z);
                List<Double> minima = List.of(solves.operators().isReal() ? Math.abs(parameter) : parameter);
                Rejection.unless(
                        cover.prove(level, minima) == BoundaryCover.Verdict.CLEAR,
                        "the distance at x could not be shown to reach the value");
            }
        }
    }
}
