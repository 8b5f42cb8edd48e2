package org.maxstab.objectives.abscissa;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Householder;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.objectives.proof.Linearization;

/**
 * Follows a point of a pseudospectrum across a cell. The point z with its vector v is an eigenpair of a perturbed pencil,
 * whose Taylor polynomials z(t) and v(t) are found by least squares. Whatever they are, the least singular value at z(t)
 * is at most |(F(t) - z(t) G) v(t)| / |v(t)|, and the norms of that residual's coefficients bound it on the whole cell.
 * A high degree lets z move far further than epsilon, which a path of degree one cannot.
 */
final class EigenPath {
    private final PencilFamily family;
    private final Pencil centre;
    private final Linearization model;
    private final Monomials monomials;
    private final Complex[] shifts;
    private final double[][] vectors;
    private final double[][] massTimes;
    /** The coefficients of the residual, by the codes of their monomials. */
    private final Map<Integer, double[]> residual = new HashMap<>();

    EigenPath(PencilFamily family, Pencil centre, Linearization model, Monomials monomials, Triplet start) {
        this.family = family;
        this.centre = centre;
        this.model = model;
        this.monomials = monomials;
        int count = monomials.codes().length;
        shifts = new Complex[count];
        vectors = new double[count][];
        massTimes = new double[count][];
        int n = family.columns();
        Householder bordered = bordered(start);
        append(0, start.z(), start.v());
        for (int index = 1; index < count; index++) {
            // The lower coefficients have left a residual at this monomial, which its own are to cancel.
            double[] step = Arrays.copyOf(coefficient(monomials.codes()[index]), 2 * family.rows() + 2);
            bordered.applyQAdjoint(Vectors.scale(step, -1));
            bordered.solve(step);
            append(index, new Complex(step[2 * n], step[2 * n + 1]), Arrays.copyOf(step, 2 * n));
        }
    }

    /** Returns a bound on the least singular value at z(t) over the cell, given one on the norms of the terms. */
    double sigmaBound(double[] termNorms) {
        double lengths = 0;
        double shiftSizes = 0;
        double length = Vectors.norm(vectors[0]);
        double least = length;
        for (int index = 0; index < vectors.length; index++) {
            lengths += Vectors.norm(vectors[index]);
            shiftSizes += shifts[index].abs();
            least -= index == 0 ? 0 : Math.abs(Vectors.realDot(vectors[0], vectors[index])) / length;
        }
        double size = family.base().normBound()
                + shiftSizes * (family.g() == null ? 1 : family.g().normBound());
        double remainder = 0;
        for (int j = 0; j < termNorms.length; j++) {
            size += model.magnitude(j) * termNorms[j];
            remainder += model.remainders()[j] * termNorms[j];
        }
        double unit = 2 * Rounding.unit(family.rows() + vectors.length);
        double sum = residual.values().stream().mapToDouble(Vectors::norm).sum() + (remainder + unit * size) * lengths;
        least -= unit * lengths;
        return least > 0 ? sum * (1 + unit) / least : Double.POSITIVE_INFINITY;
    }

    /** Returns a lower bound, over the cell, on the component of z(t) along a unit vector. */
    double leastComponent(Complex direction) {
        double least = shifts[0].times(direction.conjugate()).re();
        double sizes = shifts[0].abs();
        for (int index = 1; index < shifts.length; index++) {
            double component = shifts[index].times(direction.conjugate()).re();
            least += monomials.isSquare(monomials.codes()[index]) ? Math.min(0, component) : -Math.abs(component);
            sizes += shifts[index].abs();
        }
        return least - 2 * Rounding.unit(shifts.length) * sizes;
    }

    /** Factors [F - zG, -Gv; v*, 0], with the last row heavy so that the higher coefficients are orthogonal to v. */
    private Householder bordered(Triplet start) {
        int rows = family.rows();
        int n = family.columns();
        Dense bordered = new Dense(rows + 1, n + 1).setBlock(0, 0, 1, centre.at(start.z()));
        double[] mass = centre.applyMass(start.v());
        for (int i = 0; i < rows; i++) {
            bordered.set(i, n, -mass[2 * i], -mass[2 * i + 1]);
        }
        double heavy = Vectors.largest(bordered.data());
        for (int j = 0; j < n; j++) {
            bordered.set(rows, j, heavy * start.v()[2 * j], -heavy * start.v()[2 * j + 1]);
        }
        return new Householder(bordered);
    }

    /** Sets the next coefficients of z and v, and adds all their products to the residual. */
    private void append(int index, Complex shift, double[] v) {
        shifts[index] = shift;
        vectors[index] = v;
        massTimes[index] = centre.applyMass(v);
        int code = monomials.codes()[index];
        Vectors.addScaled(coefficient(code), 1, centre.f().apply(v));
        for (int j = 0; j < family.terms().size(); j++) {
            double[] product = family.terms().get(j).apply(v);
            for (int k = 0; k < monomials.sides(); k++) {
                Vectors.addScaled(coefficient(code + monomials.coordinate(k)), model.slopes()[j][k], product);
            }
        }
        for (int other = 0; other <= index; other++) {
            double[] target = coefficient(code + monomials.codes()[other]);
            Vectors.addScaled(target, -shift.re(), -shift.im(), massTimes[other]);
            if (other < index) {
                Vectors.addScaled(target, -shifts[other].re(), -shifts[other].im(), massTimes[index]);
            }
        }
    }

    private double[] coefficient(int code) {
        return residual.computeIfAbsent(code, absent -> new double[2 * family.rows()]);
    }
}
