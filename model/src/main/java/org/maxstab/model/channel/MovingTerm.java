package org.maxstab.model.channel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/** A term whose coefficient moves from a value by at most a radius. Its L and its R each take the root of that. */
record MovingTerm(SplitTerm term, double value, double radius) {
    /** How far a coefficient moves on a box, and how much of that is not linear, for each parameter. */
    record Motion(double[] whole, double[] curved) {
        static Motion of(Coefficient f, Box box) {
            Coefficient.Bounds bounds = f.bounds(box).orElseThrow();
            double[] halves = IntStream.range(0, box.dimension())
                    .mapToDouble(j -> Math.max(box.upper(j) - box.centre(j), box.centre(j) - box.lower(j)))
                    .toArray();
            double[] whole = new double[halves.length];
            double[] curved = new double[halves.length];
            for (int j = 0; j < halves.length; j++) {
                for (int k = 0; k < halves.length && halves[j] > 0; k++) {
                    curved[j] += halves[k] > 0 ? bounds.curvatures()[j][k] * halves[j] * halves[k] / 2 : 0;
                }
                whole[j] = halves[j] > 0 ? bounds.slopes()[j] * halves[j] * (1 + Rounding.unit(halves.length)) : 0;
            }
            return new Motion(whole, curved);
        }

        double radius() {
            return Arrays.stream(whole).sum();
        }
    }

    static MovingTerm on(Box box, SplitTerm term) {
        return new MovingTerm(
                term,
                term.coefficient().value(box.centre()),
                Motion.of(term.coefficient(), box).radius());
    }

    int rank() {
        return term.right().matrix().rows();
    }

    /** Returns how far the coefficient has moved at x, as a share of the radius. */
    double variable(double[] x) {
        return (term.coefficient().value(x) - value) / radius;
    }

    /** Returns R x, or L* x. */
    double[] read(double[] state, boolean adjoint) {
        return Vectors.scale((adjoint ? term.left() : term.right()).apply(state, adjoint), Math.sqrt(radius));
    }

    /** Adds L v, or R* v, to a right-hand side. */
    void drive(double[] side, double[] inner, boolean adjoint) {
        (adjoint ? term.right() : term.left())
                .addProduct(side, Vectors.scale(inner.clone(), Math.sqrt(radius)), adjoint);
    }
}
