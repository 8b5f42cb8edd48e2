package org.maxstab.model;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Scaling;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.spi.Evaluation;

/** How far the outermost eigenvalue lies inside an edge, and how that changes. */
public final class Eigenvalue {
    /** Rayleigh's quotient corrects an eigenvalue only by up to this fraction of the distance to the next. */
    private static final double ISOLATED = 1e-3;

    private Eigenvalue() {}

    /** The eigenvalue moves by u* dA v / u* E v, and the margin falls by the part of that along the normal. */
    public static Triplet scaledForMargin(Triplet nulls, Complex slope, Boundary edge) {
        Complex factor = edge.normal(nulls.z()).dividedBy(slope.conjugate());
        double[] u = new double[nulls.u().length];
        Vectors.addScaled(u, -factor.re(), -factor.im(), nulls.u());
        return new Triplet(nulls.z(), nulls.sigma(), u, nulls.v());
    }

    /** A defective eigenvalue has no gradient, and gets 0. */
    static Evaluation margin(double[] x, double margin, double[] gradient, Complex z) {
        return Evaluation.of(x, margin, Double.isFinite(Vectors.norm(gradient)) ? gradient : new double[x.length])
                .withStable(margin > 0)
                .withZ(z);
    }

    /** Returns the margin of a square family, whose pencil at x is given. */
    static Evaluation margin(PencilFamily family, Pencil given, double[] x, Boundary boundary) {
        Scaling scaling = Scaling.of(given);
        Pencil pencil = scaling.apply(given);
        List<Complex> values = boundary.sorted(scaling.eigenvalues(pencil));
        if (values.isEmpty()) {
            return Evaluation.of(x, Double.MAX_VALUE, new double[x.length]);
        }
        Triplet nulls = pencil.eigenvectors(values.get(0));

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
        double[] u = scaledForMargin(nulls, slope, boundary).u();
        double[] gradient = family.gradient(x, scaling.originalLeft(u), scaling.originalRight(nulls.v()));
        return margin(x, -boundary.excess(z), gradient, z)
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
