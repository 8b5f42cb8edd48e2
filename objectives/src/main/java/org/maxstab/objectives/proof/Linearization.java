package org.maxstab.objectives.proof;

import java.util.List;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.model.dense.PencilFamily;

/**
 * A family's coefficients on a cell: f_j = values[j] + the sum of slopes[j][k] t_k, give or take remainders[j].
 *
 * @param spreads for each term and side, the part of the remainder that is due to that side
 */
public record Linearization(double[] values, double[][] slopes, double[] remainders, double[][] spreads) {
    public static Linearization of(PencilFamily family, Cell cell) {
        List<PencilFamily.Term> terms = family.terms();
        int count = terms.size();
        int sides = cell.sides().length;
        Linearization model = new Linearization(
                new double[count], new double[count][sides], new double[count], new double[count][sides]);
        for (int j = 0; j < count; j++) {
            model.set(j, terms.get(j).coefficient(), cell);
            model.allowForRoundedCentre(j, cell);
        }
        return model;
    }

    /** Returns a bound on |f_j| over the cell. */
    public double magnitude(int term) {
        return Math.abs(values[term]) + variation(term);
    }

    /** Returns a bound on how far f_j moves from its value at the centre. */
    public double variation(int term) {
        double sum = remainders[term];
        for (double slope : slopes[term]) {
            sum += Math.abs(slope);
        }
        return sum;
    }

    private void set(int term, Coefficient f, Cell cell) {
        Box box = cell.box();
        int[] sides = cell.sides();
        values[term] = f.value(cell.centre());
        double[] gradient = f.gradient(cell.centre());
        if (f.isAffine()) {
            setSlopes(term, gradient, cell);
            remainders[term] = sides.length == 0 ? drift(gradient, box) : 0;
            return;
        }
        Coefficient.Bounds bounds = f.bounds(box).orElseThrow();
        double curved = sides.length == 0 ? Double.POSITIVE_INFINITY : 0;
        for (int k = 0; k < sides.length; k++) {
            spreads[term][k] = drift(bounds.curvatures()[sides[k]], box) * cell.half(k) / 2;
            curved += spreads[term][k];
        }
        // On a wide box, or near a singular derivative, a constant model is the better one.
        double flat = Math.min(drift(bounds.slopes(), box), bounds.magnitude() + Math.abs(values[term]));
        if (curved <= flat && Double.isFinite(drift(gradient, box))) {
            setSlopes(term, gradient, cell);
            remainders[term] = curved;
            return;
        }
        remainders[term] = flat;
        for (int k = 0; k < sides.length; k++) {
            spreads[term][k] = Math.min(flat, bounds.slopes()[sides[k]] * cell.half(k));
        }
    }

    /** The slopes are measured from the exact centre, which far from 0 may be no double. */
    private void allowForRoundedCentre(int term, Cell cell) {
        for (int k = 0; k < cell.sides().length; k++) {
            int j = cell.sides()[k];
            double offset = Math.abs((cell.box().upper(j) - cell.centre()[j])
                    - (cell.centre()[j] - cell.box().lower(j)));
            remainders[term] += offset == 0
                    ? 0
                    : Math.abs(slopes[term][k]) * (offset / cell.box().width(j));
        }
    }

    private void setSlopes(int term, double[] gradient, Cell cell) {
        for (int k = 0; k < cell.sides().length; k++) {
            slopes[term][k] = gradient[cell.sides()[k]] * cell.half(k);
        }
    }

    /** Returns the sum of |rate| times half the width, over the parameters that can move. */
    private static double drift(double[] rates, Box box) {
        double sum = 0;
        for (int j = 0; j < rates.length; j++) {
            sum += box.width(j) > 0 ? Math.abs(rates[j]) * box.width(j) / 2 : 0;
        }
        return sum;
    }
}
