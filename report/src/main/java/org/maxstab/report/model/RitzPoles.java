package org.maxstab.report.model;

import org.maxstab.Design;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Vectors;

/**
 * Estimates from the Ritz values of tall pencils where the system is unstable.
 *
 * @param limit a Ritz value counts as an unstable pole if its residual is below this times its way outside
 */
record RitzPoles(Models models, Boundary boundary, double limit) {
    /** For a normal matrix, a relative residual below 1 proves an unstable pole; this leaves room for others. */
    private static final double POLE_RESIDUAL = 0.3;

    private static final int OUTERMOST = 3; // How many of the least stable Ritz values are looked at.

    static RitzPoles of(Design design, Models models) {
        Boundary boundary = Boundary.of(design.problem().region());
        // Where the design is known to be stable, Ritz values as good as its own show no instability.
        double own =
                design.isStable() ? new RitzPoles(models, boundary, 0).leastResidual(design.x(), Integer.MAX_VALUE) : 1;
        return new RitzPoles(models, boundary, POLE_RESIDUAL * Math.min(1, own));
    }

    boolean showInstability(double[] x) {
        return leastResidual(x, OUTERMOST) < limit;
    }

    /** Returns the least |(F - zG)v| / |Gv| at the first Ritz values that lie outside, relative to their way from the boundary. */
    private double leastResidual(double[] x, int count) {
        return models.at(x).stream()
                .flatMapToDouble(pencil -> pencil.eigenvalues().stream()
                        .filter(z -> boundary.excess(z) > 0)
                        .sorted(boundary.outermostFirst())
                        .limit(count)
                        .map(z -> pencil.sample(z, null))
                        .mapToDouble(
                                at -> at.sigma() / Vectors.norm(pencil.applyMass(at.v())) / boundary.excess(at.z())))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
