package org.maxstab.model.stability;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.shifted.BoundaryCover;
import org.maxstab.model.shifted.Hamiltonian;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.spi.Budget;

/** Shows that rounding cannot have misled the eigenvalues that were computed for a large system. */
public final class ShiftedStability {
    /** The samples that a cover of the boundary may take. */
    private static final int MAX_SAMPLES = 5000;

    /** With a singular E, this many of the outermost eigenvalues are checked. */
    private static final int CHECKED = 6;

    private ShiftedStability() {}

    /**
     * Returns whether a computed eigenvalue lies outside by n times what its condition number and its residual allow.
     * The factor n covers a Jordan block, whose eigenvalues move that much further than their first-order estimate.
     *
     * @param nulls the least singular triplet at the eigenvalue, in the system's coordinates
     */
    public static boolean isClearlyOutside(Sampler sampler, Triplet nulls, Boundary boundary) {
        Operators operators = sampler.operators();
        double norm = operators.normBound(sampler.x()) + nulls.z().abs() * operators.massNorm();
        return boundary.excess(nulls.z()) * sampler.slope(nulls).abs()
                > operators.size() * (nulls.sigma() + Rounding.EPSILON * norm);
    }

    /** A stable spectrum is true if the distance to the boundary is above the rounding floor, since then none can cross. */
    static Verdict of(Supplier<ShiftedFamily> block, double[] x, Boundary boundary, long seed, Budget budget) {
        if (!budget.remains()) {
            return Verdict.UNKNOWN;
        }
        try (ShiftedFamily solves = block.get();
                ShiftedSystem system = solves.at(x, ShiftedFamily.Purpose.PROOF)) {
            Stability computed = system.stability(boundary, budget);
            Sampler sampler = new Sampler(solves.operators(), system, x, seed, 1, budget);
            boolean shown = switch (computed.verdict()) {
                case STABLE ->
                    computed.distanceFloor() > 0
                            || (solves.singularMass().isPresent()
                                    ? isAboveFloorNear(computed.eigenvalues(), sampler, boundary)
                                    : isAboveFloor(solves, sampler, boundary));
                case UNSTABLE ->
                    isClearlyOutside(
                            sampler, sampler.triplet(computed.eigenvalues().get(0)), boundary);
                case UNKNOWN -> false;
            };
            return shown ? computed.verdict() : Verdict.UNKNOWN;
        }
    }

    /** The distance of a higher index is 0, so it is only asked that no eigenvalue which was met is within rounding of the boundary. */
    private static boolean isAboveFloorNear(List<Complex> eigenvalues, Sampler sampler, Boundary boundary) {
        List<Complex> points =
                eigenvalues.stream().limit(CHECKED).map(boundary::nearest).toList();
        ToDoubleFunction<Complex> floor = z -> sampler.operators().roundingFloor(sampler.x(), z);
        return sampler
                .brackets(
                        points,
                        (k, lower, upper) -> lower > floor.applyAsDouble(points.get(k))
                                || upper < floor.applyAsDouble(points.get(k)))
                .stream()
                .allMatch(bracket -> bracket.lower() > floor.applyAsDouble(bracket.z()));
    }

    private static boolean isAboveFloor(ShiftedFamily solves, Sampler sampler, Boundary boundary) {
        double farthest = boundary.isCircle()
                ? boundary.offset()
                : solves.operators().normBound(sampler.x()) / solves.massFloor();
        double floor = solves.operators().roundingFloor(sampler.x(), new Complex(farthest, 0));
        Hamiltonian hamiltonian = new Hamiltonian(solves, sampler, boundary);
        boolean hasFallback = hamiltonian.fitsInTime();
        double samples = hasFallback ? Math.min(MAX_SAMPLES, hamiltonian.costInSamples()) : MAX_SAMPLES;
        BoundaryCover.Verdict cover = new BoundaryCover(sampler, solves, boundary, samples).prove(floor, List.of());
        return cover == BoundaryCover.Verdict.CLEAR
                || (cover == BoundaryCover.Verdict.UNFINISHED
                        && hasFallback
                        && hamiltonian.dips(floor).isEmpty());
    }
}
