package org.maxstab.verifier;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.LevelSets;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Spectrum;
import org.maxstab.linalg.shifted.BoundaryCover;
import org.maxstab.linalg.shifted.Operators;
import org.maxstab.linalg.shifted.Sampler;
import org.maxstab.linalg.shifted.ShiftedFamilies;
import org.maxstab.linalg.shifted.ShiftedFamily;
import org.maxstab.linalg.shifted.ShiftedSystem;
import org.maxstab.linalg.shifted.Stability;
import org.maxstab.spi.Budget;

/** Confirms that the distance at x is at least the value: every family is stable, and no z of the boundary is lower. */
record ValueCheck(List<Family> families, double[] x, Complex z, Boundary boundary) {
    /** The value is confirmed to this fraction, less the rounding allowance. */
    private static final double TOLERANCE = 1e-8;

    /** Up to these sizes the deterministic test is used. Its eigenproblem is of twice the size, and takes minutes. */
    private static final int MAX_SPARSE = 2500;

    private static final int MAX_DENSE = 5000;

    /** With E or in discrete time it is a generalized one, which is that much slower. */
    private static final int GENERALIZED_PENALTY = 3;

    private static final int MAX_SAMPLES = 20_000;

    /** Returns how far rounding may move a singular value at x. */
    double allowance() {
        double allowance = 0;
        for (Family family : families) {
            try (Operators operators = new Operators(family)) {
                // The norm stands in for z, so that a certificate cannot widen its own allowance.
                allowance = Math.max(allowance, 2 * operators.roundingFloor(x, boundary.point(0)));
            }
        }
        return allowance;
    }

    /** Returns a sentence that says which test was used. */
    String check(double value) {
        double level = value * (1 - TOLERANCE) - allowance();
        if (!(level > 0)) {
            return "Value: " + value + " is within rounding of 0, so it claims nothing.";
        }
        boolean deterministic = true;
        for (Family family : families) {
            int limit = family.base().isSparse() ? MAX_SPARSE : MAX_DENSE;
            boolean generalized = family.base().isSparse() && (family.e().isPresent() || boundary.isCircle());
            if (family.size() <= limit / (generalized ? GENERALIZED_PENALTY : 1)) {
                byLevelSets(family, level);
            } else {
                byCovers(family, level);
                deterministic = false;
            }
        }
        return "Value: x is stable, and its distance is " + value + " or more, to a relative " + TOLERANCE + ", by "
                + (deterministic
                        ? "eigenvalues and the Hamiltonian level-set test (deterministic)."
                        : "covers with randomized Lanczos bounds, since the plant is too large for a deterministic test.");
    }

    private void byLevelSets(Family family, double level) {
        Pencil pencil = PencilFamily.of(family).at(x);
        Rejection.unless(Spectrum.of(pencil, boundary).seemsStable(), "the system is not stable at x");
        // Without crossings the whole boundary is on one side of the level, and one point tells which.
        requireAbove(pencil, boundary.parameter(z), level);
        for (double parameter : LevelSets.testPoints(pencil, boundary, level)) {
            requireAbove(pencil, parameter, level);
        }
    }

    private void requireAbove(Pencil pencil, double parameter, double level) {
        double sigma = pencil.sigma(boundary.point(parameter));
        Rejection.unless(sigma >= level, "the distance at x is at most " + sigma + ", which is below the value");
    }

    private void byCovers(Family family, double level) {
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
