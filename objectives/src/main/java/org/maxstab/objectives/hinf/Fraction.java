package org.maxstab.objectives.hinf;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.channel.TaylorModel;
import org.maxstab.objectives.proof.Cell;

/**
 * A probe's value on a cell, as N / P. For any g, g |P| - Re N is at most the interpolant of its values at the vertices, and
 * it is nonnegative wherever the loop is stable with a norm of at most g.
 *
 * @param centre about the value at the centre
 * @param values about the value at each vertex
 * @param numerators a lower bound on Re N at each vertex
 * @param denominators an upper bound on |P| at each vertex
 * @param sag for a level, how far the margin sags from the centre to the two ends of each side alone
 */
record Fraction(
        Probe probe,
        double centre,
        double[] values,
        double[] numerators,
        double[] denominators,
        DoubleFunction<double[]> sag) {
    /** Returns the fraction of a Taylor model, whose P is 1, if that holds on the cell. */
    static Optional<Fraction> of(Probe probe, Cell cell, TaylorModel model) {
        return model.on(cell.box()).map(minorant -> of(probe, cell, model, minorant));
    }

    private static Fraction of(Probe probe, Cell cell, TaylorModel model, TaylorModel.Minorant minorant) {
        int[] sides = cell.sides();
        double[] values = new double[cell.vertices()];
        double[] x = cell.centre().clone();
        double[] numerators = new double[cell.vertices()];
        for (int vertex = 0; vertex < numerators.length; vertex++) {
            double sum = minorant.constant();
            double sizes = Math.abs(sum);
            for (int k = 0; k < sides.length; k++) {
                double end = Cell.sign(vertex, k) < 0
                        ? cell.box().lower(sides[k])
                        : cell.box().upper(sides[k]);
                x[sides[k]] = end;
                double term = minorant.slopes()[sides[k]] * (end - cell.centre()[sides[k]]);
                sum += term;
                sizes += Math.abs(term);
            }
            values[vertex] = model.at(x);
            numerators[vertex] = (sum - Rounding.floor(sides.length, sizes)) * probe.normalization();
        }
        double[] ones = new double[numerators.length];
        Arrays.fill(ones, 1);
        return new Fraction(
                probe,
                model.at(cell.centre()),
                values,
                numerators,
                ones,
                level -> Arrays.stream(sides)
                        .mapToDouble(side -> minorant.losses()[side])
                        .toArray());
    }

    /** Returns whether nothing overflowed, and no vertex has a pole at z. */
    boolean isFinite() {
        return Double.isFinite(Vectors.largest(numerators) + Vectors.largest(denominators));
    }

    /** Returns a lower bound on Re N - level |P| at each vertex. */
    double[] margins(double level) {
        double[] margins = new double[numerators.length];
        Arrays.setAll(margins, v -> Math.nextDown(numerators[v] - Math.nextUp(level * denominators[v])));
        return margins;
    }
}
