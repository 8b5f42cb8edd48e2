package org.maxstab.objectives.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.Restriction;
import org.maxstab.model.dense.PencilFamily;

/**
 * Turns a path into the inequality D(x) |v(t)| &le; |(F(x) - z(t) G) v(t)|, which holds at every x as long as z(t) is
 * not stable. Any path gives a true inequality; a good one gives a tight one.
 */
final class Residuals implements WitnessSource {
    private final PencilFamily family;
    private final String kind;
    private final UnaryOperator<double[]> lift;
    private final BiFunction<Inquiry, List<Triplet>, View> views;
    private final Steering steering;
    private final Sizes baseSizes;
    private final Sizes massSizes;
    private final List<Sizes> termSizes;

    /** The family at a cell's centre, with the points to move from and those to hold still. */
    private record View(Pencil pencil, List<Triplet> moving, List<Triplet> standing) {}

    /** Uses the right vectors of a whole family, or of a reduced one. */
    static Residuals right(PencilFamily family, boolean isWhole) {
        return new Residuals(
                family,
                isWhole ? "right" : "reduced",
                v -> v,
                (centre, best) -> new View(centre.pencil, centre.points(), best));
    }

    /** Uses the left vectors of a whole family, which are the right vectors of its transpose. */
    static Residuals left(PencilFamily family) {
        return new Residuals(family.transpose(), "left", v -> v, (centre, best) -> {
            Dense g = centre.pencil.g();
            Pencil pencil = new Pencil(centre.pencil.f().transpose(), g == null ? null : g.transpose());
            return new View(pencil, transposed(centre.points()), transposed(best));
        });
    }

    /** Uses the left vectors that a subspace keeps, if they reach the target near the lowest point or the incumbent's. */
    static Residuals left(Restriction.Left left) {
        return new Residuals(left.pencils(), "left", left.lift(), (centre, best) -> {
            Pencil pencil = left.pencils().at(centre.x);
            List<Triplet> low = Stream.concat(centre.points().stream().limit(1), best.stream())
                    .map(point -> pencil.sample(centre.boundary.project(point.z()), null))
                    .filter(point -> point.sigma() < centre.target())
                    .limit(1)
                    .toList();
            return new View(pencil, low, List.of());
        });
    }

    private Residuals(
            PencilFamily family,
            String kind,
            UnaryOperator<double[]> lift,
            BiFunction<Inquiry, List<Triplet>, View> views) {
        this.family = family;
        this.kind = kind;
        this.lift = lift;
        this.views = views;
        steering = new Steering(family);
        baseSizes = Sizes.of(family.base());
        massSizes = Sizes.of(new Pencil(family.base(), family.g()).mass());
        termSizes = family.terms().stream().map(Sizes::of).toList();
    }

    /** Adds moving witnesses from each low point, and a standing one from the incumbent's, which closes plateaus. */
    @Override
    public void atCentre(Inquiry centre, List<Triplet> incumbent) {
        View view = views.apply(centre, incumbent.subList(0, Math.min(1, incumbent.size())));
        Linearization model = centre.linearization();
        for (int k = 0; k < view.moving().size() && centre.isOpen(); k++) {
            Triplet point = view.moving().get(k);
            Path path = steering.steer(point.v(), point.z(), view.pencil(), model, centre.cell, centre.boundary);
            centre.add(along(path, view.pencil(), model, centre.cell, centre.boundary));
        }
        for (int k = 0; k < view.standing().size() && centre.isOpen(); k++) {
            Triplet point = view.standing().get(k);
            centre.add(along(Path.still(point.v(), point.z()), view.pencil(), model, centre.cell, centre.boundary));
        }
    }

    private static List<Triplet> transposed(List<Triplet> points) {
        return points.stream()
                .map(at -> new Triplet(at.z(), at.sigma(), Vectors.conjugate(at.v()), Vectors.conjugate(at.u())))
                .toList();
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
                () -> Map.of("v", path.flatVectors(lift), "z", path.flatShifts()));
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
