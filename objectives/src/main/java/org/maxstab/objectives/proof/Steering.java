package org.maxstab.objectives.proof;

import java.util.Arrays;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Householder;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Qr;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;

/**
 * Chooses how a singular vector and its shift should move across a cell, so that the residual stays small. The moves
 * cancel the first-order residual in the least-squares sense, damped by the second-order residual that they cause.
 */
final class Steering {
    private final PencilFamily family;

    /** For each term a matrix R with |R w| = |F_j w|, and no more rows than the term's rank needs. */
    private final List<Dense> reach;

    Steering(PencilFamily family) {
        this.family = family;
        this.reach = family.terms().stream().map(Steering::reach).toList();
    }

    Path steer(double[] v, Complex z, Pencil centre, Linearization model, Cell cell, Boundary boundary) {
        int sides = cell.sides().length;
        Dense stacked = stack(v, centre.at(z), model);
        int length = 2 * stacked.rows();
        Householder qr = new Householder(stacked);
        double[] shiftEffect = Arrays.copyOf(centre.applyMass(v), length);
        qr.applyQAdjoint(shiftEffect);
        double[][] pushes = pushes(v, model, sides, length);
        Arrays.stream(pushes).forEach(qr::applyQAdjoint);

        Complex[] shifts = shifts(z, shiftEffect, pushes, boundary);
        double[][] vectors = new double[sides + 1][];
        vectors[0] = v;
        for (int k = 0; k < sides; k++) {
            Vectors.addScaled(pushes[k], -shifts[k + 1].re(), -shifts[k + 1].im(), shiftEffect);
            double[] move = Vectors.scale(Arrays.copyOf(pushes[k], v.length), -1);
            qr.solve(move);
            Complex overlap = Vectors.dot(v, move);
            Vectors.addScaled(move, -overlap.re(), -overlap.im(), v);
            vectors[k + 1] = move;
        }
        return new Path(vectors, shifts);
    }

    /** Stacks the shifted matrix, the damping, and a heavy row that keeps the moves orthogonal to v. */
    private Dense stack(double[] v, Dense shifted, Linearization model) {
        int rows = shifted.rows() + 1 + reach.stream().mapToInt(Dense::rows).sum();
        Dense stacked = new Dense(rows, shifted.columns()).setBlock(0, 0, 1, shifted);
        int row = shifted.rows();
        for (int j = 0; j < reach.size(); j++) {
            stacked.setBlock(row, 0, model.variation(j), reach.get(j));
            row += reach.get(j).rows();
        }
        double heavy = Vectors.largest(stacked.data());
        for (int i = 0; i < shifted.columns(); i++) {
            stacked.set(row, i, heavy * v[2 * i], -heavy * v[2 * i + 1]);
        }
        return stacked;
    }

    /** Returns, for each side, the first-order change of F v along it. */
    private double[][] pushes(double[] v, Linearization model, int sides, int length) {
        double[][] pushes = new double[sides][length];
        for (int j = 0; j < reach.size(); j++) {
            double[] product = family.terms().get(j).apply(v);
            for (int k = 0; k < sides; k++) {
                if (model.slopes()[j][k] != 0) {
                    Vectors.addScaled(pushes[k], model.slopes()[j][k], product);
                }
            }
        }
        return pushes;
    }

    /** Fits the shift's moves to what no move of v can cancel, and shrinks those across the boundary to stay outside. */
    private Complex[] shifts(Complex z, double[] shiftEffect, double[][] pushes, Boundary boundary) {
        int from = 2 * family.columns();
        double[] effect = Arrays.copyOfRange(shiftEffect, from, shiftEffect.length);
        double square = Vectors.realDot(effect, effect) + Double.MIN_NORMAL;
        Complex normal = boundary.normal(z);
        Complex[] shifts = new Complex[pushes.length + 1];
        double across = Double.MIN_NORMAL;
        for (int k = 0; k < pushes.length; k++) {
            Complex fit = Vectors.dot(effect, Arrays.copyOfRange(pushes[k], from, shiftEffect.length));
            shifts[k + 1] = fit.times(1 / square).times(normal.conjugate());
            across += Math.abs(shifts[k + 1].re());
        }
        double shrink = Math.min(1, Math.max(0, boundary.excess(z)) / across);
        shifts[0] = z;
        for (int k = 1; k < shifts.length; k++) {
            shifts[k] = new Complex(shrink * shifts[k].re(), shifts[k].im()).times(normal);
        }
        return shifts;
    }

    private static Dense reach(PencilFamily.Term term) {
        Dense left = term.left();
        if (term.right() == null) {
            return Qr.triangleOf(left);
        }
        return left.columns() == 1
                ? term.right().copy().scale(Vectors.norm(left.data()))
                : Qr.triangleOf(left).times(term.right());
    }
}
