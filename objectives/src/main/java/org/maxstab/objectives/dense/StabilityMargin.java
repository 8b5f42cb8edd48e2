package org.maxstab.objectives.dense;

import java.util.Comparator;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Scaling;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.ParameterSizes;

/** How far the least stable eigenvalue of several square families lies inside a boundary; negative outside. */
public record StabilityMargin(List<PencilFamily> families, Boundary boundary)
        implements ObjectiveFunction, ParameterSizes {
    /** Rayleigh's quotient corrects an eigenvalue only by up to this fraction of the distance to the next. */
    private static final double ISOLATED = 1e-3;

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
        Pencil given = family.at(x);
        Scaling scaling = Scaling.of(given);
        Pencil pencil = scaling.apply(given);
        List<Complex> values = scaling.eigenvalues(pencil);
        values.sort(
                Comparator.comparingDouble((Complex z) -> -boundary.excess(z)).thenComparingDouble(z -> -z.im()));
        Triplet nulls = pencil.eigenvectors(values.get(0));
        // dz = u* dF v / u* G v, and the margin falls by the part of dz along the normal.
        Complex slope = pencil.slope(nulls);
        Complex correction =
                Vectors.dot(nulls.u(), pencil.at(nulls.z()).apply(nulls.v())).dividedBy(slope);
        boolean isolated = values.stream()
                .skip(1)
                .allMatch(other ->
                        correction.abs() < ISOLATED * other.minus(nulls.z()).abs());
        Complex z = isolated && Double.isFinite(correction.abs())
                ? nulls.z()
                        .plus(new Complex(
                                correction.re(), nulls.z().im() == 0 && pencil.isReal() ? 0 : correction.im()))
                : nulls.z();
        Complex factor = boundary.normal(z).dividedBy(slope.conjugate());
        double[] u = new double[nulls.u().length];
        Vectors.addScaled(u, -factor.re(), -factor.im(), nulls.u());
        double[] gradient = family.gradient(x, scaling.originalLeft(u), scaling.originalRight(nulls.v()));
        double margin = -boundary.excess(z);
        return Evaluation.of(x, margin, Double.isFinite(Vectors.norm(gradient)) ? gradient : new double[x.length])
                .withStable(margin > 0)
                .withZ(z)
                .withRoundingFloor(roundingFloor(scaling.apply(family.sizes(x)), pencil, z, u, nulls.v()));
    }

    /**
     * Rounding each entry moves the eigenvalue by a multiple of |u|* |F| |v|, for vectors with |u* G v| = 1. Where that
     * blows up, at a defective eigenvalue, the n-th root of the rounding still bounds the move.
     */
    private static double roundingFloor(Dense sizes, Pencil pencil, Complex z, double[] u, double[] v) {
        int n = pencil.rows();
        double defective =
                (sizes.normBound() / pencil.mass().normBound() + z.abs()) * Math.pow(Rounding.unit(n), 1.0 / n);
        sizes.addScaled(z.abs(), 0, pencil.mass().moduli());
        double firstOrder = Rounding.unit(n) * Vectors.realDot(Vectors.moduli(u), sizes.apply(Vectors.moduli(v)));
        return firstOrder < defective ? firstOrder : defective;
    }
}
