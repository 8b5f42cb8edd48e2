package org.maxstab.objectives.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;

/**
 * Turns a path into the inequality D(x) |v(t)| &le; |(F(x) - z(t) G) v(t)|, which holds at every x as long as z(t) is
 * not stable. Any path gives a true inequality; a good one gives a tight one.
 */
final class Residuals implements WitnessSource {
    private final PencilFamily family;
    private final String kind;
    private final boolean isTransposed;
    private final Steering steering;
    private final Sizes baseSizes;
    private final Sizes massSizes;
    private final List<Sizes> termSizes;

    /** Takes the name of the witnesses. Left vectors are the right vectors of the transposed family. */
    Residuals(PencilFamily family, String kind, boolean isTransposed) {
        this.family = family;
        this.kind = kind;
        this.isTransposed = isTransposed;
        steering = new Steering(family);
        baseSizes = Sizes.of(family.base());
        massSizes = Sizes.of(new Pencil(family.base(), family.g()).mass());
        termSizes = family.terms().stream().map(Sizes::of).toList();
    }

    /** Adds moving witnesses from each low point, and a standing one from the incumbent's, which closes plateaus. */
    @Override
    public void atCentre(Inquiry centre, List<Triplet> incumbent) {
        Pencil given = centre.pencil;
        Pencil pencil = isTransposed
                ? new Pencil(
                        given.f().transpose(),
                        given.g() == null ? null : given.g().transpose())
                : given;
        Linearization model = centre.linearization();
        for (int k = 0; k < centre.points().size() && centre.isOpen(); k++) {
            Triplet point = centre.points().get(k);
            Path path = steering.steer(vector(point), point.z(), pencil, model, centre.cell, centre.boundary);
            centre.add(along(path, pencil, model, centre.cell, centre.boundary));
        }
        if (!incumbent.isEmpty() && centre.isOpen()) {
            centre.add(along(
                    Path.still(vector(incumbent.get(0)), incumbent.get(0).z()),
                    pencil,
                    model,
                    centre.cell,
                    centre.boundary));
        }
    }

    private double[] vector(Triplet point) {
        return isTransposed ? Vectors.conjugate(point.u()) : point.v();
    }

    private Inequality along(Path path, Pencil centre, Linearization model, Cell cell, Boundary boundary) {
        QuadraticVector residual = new QuadraticVector(cell.sides().length, 2 * family.rows());
        double[] sensitivity = new double[cell.sides().length];
        double stray = stray(path, boundary);
        double slack = rounding(path, model);
        for (int l = 0; l < path.v().length; l++) {
            double[] v = path.v()[l];
            double[] massTimes = centre.applyMass(v);
            Vectors.addScaled(residual.coefficient(0, l), 1, centre.f().apply(v));
            for (int k = 0; k < path.z().length; k++) {
                Vectors.addScaled(residual.coefficient(k, l), -path.z()[k].re(), -path.z()[k].im(), massTimes);
            }
            slack += stray == 0 ? 0 : stray * Vectors.norm(massTimes);
            for (int j = 0; j < termSizes.size(); j++) {
                slack += addTerm(j, l, v, model, residual, sensitivity);
            }
        }
        Vectors.addScaled(sensitivity, 1, residual.sensitivity());
        return new Inequality(
                lengths(path, cell),
                residual.normsAtVertices(slack),
                Double.NEGATIVE_INFINITY,
                sensitivity,
                kind,
                () -> Map.of("v", path.flatVectors(), "z", path.flatShifts()));
    }

    /** Adds how term j moves the l-th vector of the path, and returns what its linear model leaves out. */
    private double addTerm(
            int j, int l, double[] v, Linearization model, QuadraticVector residual, double[] sensitivity) {
        double[] product = family.terms().get(j).apply(v);
        for (int k = 0; k < sensitivity.length; k++) {
            if (model.slopes()[j][k] != 0) {
                Vectors.addScaled(residual.coefficient(k + 1, l), model.slopes()[j][k], product);
            }
        }
        if (model.remainders()[j] == 0) {
            return 0;
        }
        double norm = Vectors.norm(product);
        Vectors.addScaled(sensitivity, norm, model.spreads()[j]);
        return model.remainders()[j] * norm;
    }

    /** Returns how far z(t) may stray to the stable side of the tangent to the boundary. */
    private static double stray(Path path, Boundary boundary) {
        Complex inward = boundary.normal(path.z()[0]).conjugate();
        double stray = -boundary.excess(path.z()[0]);
        for (int k = 1; k < path.z().length; k++) {
            stray += Math.abs(path.z()[k].times(inward).re());
        }
        return Math.max(0, stray);
    }

    /** The verifier encloses the exact residual, so this must cover all the rounding here. */
    private double rounding(Path path, Linearization model) {
        double[] moduli = new double[family.columns()];
        double shifts = 0;
        for (int l = 0; l < path.v().length; l++) {
            double[] v = path.v()[l];
            for (int i = 0; i < moduli.length; i++) {
                moduli[i] += Math.sqrt(v[2 * i] * v[2 * i] + v[2 * i + 1] * v[2 * i + 1]);
            }
            shifts += Math.abs(path.z()[l].re()) + Math.abs(path.z()[l].im());
        }
        double norm = Vectors.norm(moduli);
        double size = baseSizes.times(moduli, norm) + shifts * massSizes.times(moduli, norm);
        for (int j = 0; j < termSizes.size(); j++) {
            size += model.magnitude(j) * termSizes.get(j).times(moduli, norm);
        }
        return 2 * Rounding.unit(family.rows()) * size;
    }

    /** Bounds |v(t)| from below by its component along v[0], which is affine in t. */
    private double[] lengths(Path path, Cell cell) {
        double norm = Vectors.norm(path.v()[0]);
        double least = norm;
        for (int l = 1; l < path.v().length; l++) {
            least -= Math.abs(Vectors.realDot(path.v()[0], path.v()[l])) / norm;
        }
        double[] lengths = new double[cell.vertices()];
        Arrays.fill(lengths, Math.max(0, least - 2 * Rounding.unit(family.columns()) * norm));
        return lengths;
    }
}
