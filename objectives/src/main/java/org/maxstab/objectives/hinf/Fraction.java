package org.maxstab.objectives.hinf;

import java.util.Arrays;
import java.util.List;
import org.maxstab.Box;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.objectives.proof.Cell;

/**
 * A probe's value u* T(z) v on a cell, as N / P. Both are determinants that each entry changes by rank one, so they are
 * affine in each entry alone. Hence g |P| - Re N is at most the interpolant of its values at the vertices, and it is
 * nonnegative wherever the loop is stable with a norm of at most g.
 */
final class Fraction {
    final Probe probe;
    private final Cell cell;
    private final List<GainEntry> entries;
    private final Ball[][] response;
    private final Ball phase;
    final double[] numerators; // A lower bound on Re N at each vertex.
    final double[] denominators; // An upper bound on |P| at each vertex.

    /** Takes the response at the cell's centre, where P = 1, and turns N so that it is positive there. */
    Fraction(Probe probe, Cell cell, List<GainEntry> entries, Ball[][] response) {
        this.probe = probe;
        this.cell = cell;
        this.entries = entries;
        this.response = response;
        double lengths = Vectors.norm(probe.output()) * Vectors.norm(probe.input());
        double unit = Rounding.unit(probe.output().length + probe.input().length);
        double scale = (1 - 2 * unit) / (lengths * response[0][0].modulus());
        phase = new Ball(response[0][0].re() * scale, -response[0][0].im() * scale, 0);
        numerators = new double[cell.vertices()];
        denominators = new double[cell.vertices()];
        Arrays.fill(numerators, Double.POSITIVE_INFINITY);
        close(response, Ball.ONE, 0);
    }

    /** Returns whether nothing overflowed, and no vertex has a pole at z. */
    boolean isFinite() {
        return Double.isFinite(Vectors.largest(numerators) + Vectors.largest(denominators));
    }

    /** Returns about the value at the centre. */
    double centre() {
        return response[0][0].modulus();
    }

    /** Returns a lower bound on Re N - level |P| at each vertex. */
    double[] margins(double level) {
        double[] margins = new double[numerators.length];
        Arrays.setAll(margins, v -> Math.nextDown(numerators[v] - Math.nextUp(level * denominators[v])));
        return margins;
    }

    /** Returns, for each side, how far the margin sags from the centre to the two ends of that side alone. */
    double[] sag(double level) {
        double[] sag = new double[cell.sides().length];
        for (int k = 0; k < entries.size(); k++) {
            int side = Arrays.binarySearch(cell.sides(), entries.get(k).parameter());
            Ball half = new Ball(cell.half(side), 0, 0);
            Ball loop = half.times(response[k + 1][k + 1]);
            double ends = Ball.ONE.plus(loop).modulus()
                    + Ball.ONE.plus(loop.negated()).modulus();
            sag[side] += level * (ends / 2 - 1);
            if (k >= sag.length) {
                // A tied entry is taken at its worst, so it costs to first order.
                sag[side] +=
                        half.times(response[0][k + 1]).times(response[k + 1][0]).modulus();
            }
        }
        return sag;
    }

    /** Closes the last open entry at each of its ends. A tied entry moves freely, and counts at its worst. */
    private void close(Ball[][] open, Ball determinant, int vertex) {
        int last = open.length - 1;
        if (last == 0) {
            numerators[vertex] = Math.min(
                    numerators[vertex],
                    determinant.times(open[0][0]).times(phase).leastRealPart());
            denominators[vertex] = Math.max(denominators[vertex], determinant.greatestModulus());
            return;
        }
        Box box = cell.box();
        int parameter = entries.get(last - 1).parameter();
        for (int end = 0; end < 2; end++) {
            double move = (end == 0 ? box.lower(parameter) : box.upper(parameter)) - cell.centre()[parameter];
            Ball change = new Ball(move, 0, Math.ulp(move));
            Ball pivot = Ball.ONE.plus(change.times(open[last][last]).negated());
            Ball feedback = change.times(pivot.inverse());
            Ball[][] closed = new Ball[last][last];
            for (int i = 0; i < last; i++) {
                Ball through = open[i][last].times(feedback);
                for (int j = 0; j < last; j++) {
                    closed[i][j] = open[i][j].plus(through.times(open[last][j]));
                }
            }
            close(closed, determinant.times(pivot), last > cell.sides().length ? vertex : vertex | (end << (last - 1)));
        }
    }
}
