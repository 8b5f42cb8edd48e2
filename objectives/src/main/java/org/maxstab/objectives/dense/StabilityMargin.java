package org.maxstab.objectives.dense;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.ParameterSizes;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/** How far the least stable eigenvalue of several square families lies inside a boundary; negative outside. */
public record StabilityMargin(List<PencilFamily> families, Boundary boundary)
        implements ObjectiveFunction, ParameterSizes {
    @Override
    public int dimension() {
        return families.get(0).dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return Worst.of(families, family -> evaluate(family, x));
    }

    @Override
    public double[] typicalSizes() {
        return LoopGains.typicalSizes(families.get(0), boundary);
    }

    private Evaluation evaluate(PencilFamily family, double[] x) {
        Pencil pencil = family.at(x);
        Eigen eigen = Eigen.of(pencil.f(), pencil.g());
        int outermost = 0;
        for (int k = 1; k < eigen.values().size(); k++) {
            if (boundary.excess(eigen.values().get(k))
                    > boundary.excess(eigen.values().get(outermost))) {
                outermost = k;
            }
        }
        Complex z = eigen.values().get(outermost);
        double[] v = eigen.right().column(outermost);
        double[] left = eigen.left().column(outermost);
        // dz = u* dF v / u* G v, and the margin falls by the part of dz along the normal.
        Complex factor = boundary.normal(z)
                .dividedBy(Vectors.dot(left, pencil.applyMass(v)).conjugate());
        double[] u = new double[left.length];
        Vectors.addScaled(u, -factor.re(), -factor.im(), left);
        double[] gradient = family.gradient(x, u, v);
        double margin = -boundary.excess(z);
        return Evaluation.of(x, margin, Double.isFinite(Vectors.norm(gradient)) ? gradient : new double[x.length])
                .withStable(margin > 0)
                .withZ(z)
                .withRoundingFloor(roundingFloor(pencil, z, u, v));
    }

    /**
     * Rounding each entry moves the eigenvalue by a multiple of |u|* |F| |v|, for vectors with |u* G v| = 1. Where that
     * blows up, at a defective eigenvalue, the n-th root of the rounding still bounds the move.
     */
    private static double roundingFloor(Pencil pencil, Complex z, double[] u, double[] v) {
        int n = pencil.rows();
        double massNorm = pencil.g() == null ? 1 : pencil.mass().normBound();
        double[] right = Dense.ofColumns(n, List.of(v)).moduli().data();
        double[] left = Dense.ofColumns(n, List.of(u)).moduli().data();
        double firstOrder =
                Rounding.unit(n) * Vectors.realDot(left, pencil.f().moduli().apply(right));
        double defective = (pencil.f().normBound() / massNorm + z.abs()) * Math.pow(Rounding.unit(n), 1.0 / n);
        return pencil.roundingFloor(z) / massNorm + (firstOrder < defective ? firstOrder : defective);
    }
}
