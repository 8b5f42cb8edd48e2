package org.maxstab.objectives.large;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.shifted.Valleys;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/** How far the least stable eigenvalue that is found in some large families lies inside the boundary. */
record LargeMargin(LargeDistance distance) implements ObjectiveFunction {
    @Override
    public int dimension() {
        return distance.dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return Worst.of(distance.families(), family -> margin(family, x, List.of(), false));
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        List<Complex> last =
                near == null || near.isStable() ? List.of() : near.z().stream().toList();
        return Worst.of(distance.families(), family -> margin(family, x, last, true));
    }

    private Evaluation margin(ShiftedFamily family, double[] x, List<Complex> near, boolean quick) {
        Boundary boundary = distance.boundary();
        try (ShiftedSystem system = family.at(x, ShiftedFamily.Purpose.PROOF)) {
            Sampler sampler =
                    distance.sampler(family, system, x, 1, distance.task().budget());
            List<Complex> beside = near.stream()
                    .map(z -> z.plus(boundary.normal(z).times(0.05 * z.abs())))
                    .toList();
            for (Complex suspect : quick ? system.suspects(boundary, beside) : List.<Complex>of()) {
                Triplet nulls = new Valleys(sampler, boundary)
                        .eigenvalueOutside(suspect)
                        .orElse(null);
                if (nulls != null) {
                    return at(sampler, nulls, false).withConfirmed(false);
                }
            }
            Stability stability = system.stability(boundary, sampler.budget());
            boolean stable = stability.verdict() == Stability.Verdict.STABLE;
            if (stability.eigenvalues().isEmpty()) {
                double margin = stable ? Math.max(Double.MIN_NORMAL, stability.distanceFloor() / family.massNorm()) : 0;
                return Evaluation.of(x, margin, new double[x.length])
                        .withStable(stable)
                        .withConfirmed(stable);
            }
            return at(
                    sampler,
                    sampler.triplets(stability.eigenvalues().subList(0, 1), Valleys.RESIDUAL)
                            .get(0),
                    stable);
        }
    }

    /** The eigenvalue moves by u* dA v / u* E v, and the margin falls by the part of that along the normal. */
    private Evaluation at(Sampler sampler, Triplet nulls, boolean stable) {
        Operators operators = sampler.operators();
        double[] x = sampler.x();
        Triplet original = sampler.toOriginal(nulls);
        Complex factor = distance.boundary()
                .normal(nulls.z())
                .dividedBy(sampler.slope(nulls).conjugate());
        double[] u = new double[original.u().length];
        Vectors.addScaled(u, -factor.re(), -factor.im(), original.u());
        double[] gradient = operators.gradient(x, u, original.v());
        double margin = -distance.boundary().excess(nulls.z());
        return Evaluation.of(
                        x,
                        stable ? margin : Math.min(margin, 0),
                        Double.isFinite(Vectors.norm(gradient)) ? gradient : new double[x.length])
                .withStable(stable)
                .withZ(nulls.z())
                .withRoundingFloor(operators.roundingFloor(x, nulls.z()));
    }
}
