package org.maxstab.objectives.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Hermitian;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Lyapunov;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;

/**
 * Proves that no point of a cell is stable, for any square family. If a Hermitian X has a positive eigenvalue, and
 * (A - sE)* X E + E* X (A - sE) is positive definite, then an eigenvalue has a real part above s. For the disc the form
 * is A* X A - s^2 E* X E, and an eigenvalue has a modulus above s.
 */
final class Inertia implements WitnessSource {
    /** A line lies this fraction of the way between two eigenvalues, since the equation is singular when they mirror each other. */
    private static final double OFF_MIDDLE = 0.43;

    private static final double ROUND_UP = 1.001; // Covers the rounding of a product of norms.

    private final PencilFamily family;
    private final List<Dense> matrices;
    private final double[] norms;

    Inertia(PencilFamily family) {
        this.family = family;
        matrices = family.terms().stream().map(PencilFamily.Term::matrix).toList();
        norms = family.terms().stream()
                .mapToDouble(term -> Sizes.of(term).norm())
                .toArray();
    }

    /** Tries the proof where no polynomial has been tried. */
    @Override
    public void asLastResort(Inquiry centre) {
        if (!centre.hasConditions && !centre.unstable.isEmpty()) {
            prove(centre.pencil, centre.eigenvalues, centre.linearization(), centre.cell, centre.boundary)
                    .ifPresent(centre::add);
        }
    }

    /** Returns the contradiction 0 &le; -1, if one X from the centre serves the whole cell. */
    private Optional<Inequality> prove(
            Pencil centre, List<Complex> eigenvalues, Linearization model, Cell cell, Boundary boundary) {
        double s = boundary.offset() + separator(eigenvalues, boundary);
        Dense numerator = centre.at(new Complex(s, 0));
        Lu denominator = new Lu(boundary.isCircle() ? centre.at(new Complex(-s, 0)) : centre.mass());
        if (denominator.isSingular()) {
            return Optional.empty();
        }
        Dense x = Lyapunov.solve(denominator.solveAdjoint(numerator.adjoint()).adjoint());
        x.scale(Math.scalb(1.0, -Math.getExponent(x.normBound())));
        if (!Double.isFinite(x.normBound()) || !holds(x, s, centre, model, cell, boundary.isCircle())) {
            return Optional.empty();
        }
        double[] b = new double[cell.vertices()];
        Arrays.fill(b, -1);
        return Optional.of(new Inequality(
                new double[b.length],
                b,
                Double.NEGATIVE_INFINITY,
                new double[cell.sides().length],
                "inertia",
                () -> Map.of("x", x.data(), "at", new double[] {s})));
    }

    /** Returns how far outside to draw the line, so that it is far from all eigenvalues and has some beyond it. */
    private static double separator(List<Complex> eigenvalues, Boundary boundary) {
        double best = 0;
        double widest = 0;
        for (int k = 0; k < eigenvalues.size() && boundary.excess(eigenvalues.get(k)) > 0; k++) {
            double outer = boundary.excess(eigenvalues.get(k));
            double inner = k + 1 < eigenvalues.size() ? boundary.excess(eigenvalues.get(k + 1)) : -outer;

            double line = Math.max(0, (1 - OFF_MIDDLE) * inner + OFF_MIDDLE * outer);
            if (outer - line > widest) {
                widest = outer - line;
                best = line;
            }
        }
        return best;
    }

    /** The form is affine in the change of A, up to the square of that change on the disc, so vertices decide. */
    private boolean holds(Dense x, double s, Pencil centre, Linearization model, Cell cell, boolean circle) {
        Dense e = centre.mass();
        Dense partner = x.times(circle ? centre.f() : e);
        Dense form = circle
                ? centre.f().adjointTimes(partner).addScaled(-s * s, 0, e.adjointTimes(x.times(e)))
                : hermitianSum(centre.at(new Complex(s, 0)).adjointTimes(partner));
        form.addToDiagonal(-slack(x.normBound(), s * e.normBound(), e.normBound(), model, circle), 0);
        List<Dense> changes = matrices.stream()
                .map(term -> hermitianSum(term.adjointTimes(partner)))
                .toList();
        for (int vertex = 0; vertex < cell.vertices(); vertex++) {
            Dense atVertex = form.copy();
            for (int j = 0; j < changes.size(); j++) {
                double change = 0;
                for (int k = 0; k < cell.sides().length; k++) {
                    change += Cell.sign(vertex, k) * model.slopes()[j][k];
                }
                atVertex.addScaled(change, 0, changes.get(j));
            }
            if (!Double.isFinite(Vectors.largest(atVertex.data())) || !Hermitian.isPositiveDefinite(atVertex)) {
                return false;
            }
        }
        return Hermitian.valuesOf(x)[x.rows() - 1] > 2 * Rounding.floor(x.rows(), x.normBound());
    }

    /** Bounds what the vertices leave out: remainders of the coefficients, the square term, and rounding. */
    private double slack(double normOfX, double shift, double normOfE, Linearization model, boolean circle) {
        double size = family.base().normBound() + Math.abs(shift);
        double remainder = 0;
        double variation = 0;
        for (int j = 0; j < norms.length; j++) {
            size += model.magnitude(j) * norms[j];
            remainder += model.remainders()[j] * norms[j];
            variation += model.variation(j) * norms[j];
        }
        double partner = circle ? size : normOfE;
        double square = circle ? ROUND_UP * variation * variation : 0;
        return normOfX * (2 * partner * (remainder + 2 * Rounding.floor(family.rows(), size)) + square);
    }

    private static Dense hermitianSum(Dense matrix) {
        return matrix.adjoint().addScaled(1, 0, matrix);
    }
}
