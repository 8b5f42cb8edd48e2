package org.maxstab.objectives.hinf;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.maxstab.objectives.proof.Cell;

/**
 * A probe's value u* T(z) v under any gain, as a quotient of two determinants. Each entry of K changes both by rank one, so
 * they are affine in each entry alone.
 *
 * @param x where the response was taken
 * @param response the matrix of {@link LoopResponse}
 */
record Determinants(double[] x, List<GainEntry> entries, Ball[][] response) implements Probe.Solved {
    /** Moves to the cell's centre, where then P = 1, and turns N so that it is positive there. */
    @Override
    public Optional<Fraction> on(Cell cell, Probe probe) {
        Ball[][] centred = response;
        for (int k = 1; k <= entries.size(); k++) {
            int parameter = entries.get(k - 1).parameter();
            double move = cell.centre()[parameter] - x[parameter];
            centred = move == 0 ? centred : moved(centred, k, move, centred.length);
        }
        Ball[][] atCentre = centred;
        Ball value = atCentre[0][0];
        double scale = probe.normalization() / value.modulus();
        double[] numerators = new double[cell.vertices()];
        Arrays.fill(numerators, Double.POSITIVE_INFINITY);
        Fraction fraction = new Fraction(
                probe,
                value.modulus() - value.radius(),
                new double[numerators.length],
                numerators,
                new double[cell.vertices()],
                level -> sag(cell, atCentre, level));
        close(cell, atCentre, Ball.ONE, 0, new Ball(value.re() * scale, -value.im() * scale, 0), fraction);
        return Optional.of(fraction);
    }

    private double[] sag(Cell cell, Ball[][] atCentre, double level) {
        double[] sag = new double[cell.sides().length];
        for (int k = 0; k < entries.size(); k++) {
            int side = Arrays.binarySearch(cell.sides(), entries.get(k).parameter());
            Ball half = new Ball(cell.half(side), 0, 0);
            Ball loop = half.times(atCentre[k + 1][k + 1]);
            double ends = Ball.ONE.plus(loop).modulus()
                    + Ball.ONE.plus(loop.negated()).modulus();
            sag[side] += level * (ends / 2 - 1);
            if (k >= sag.length) {
                // A tied entry is taken at its worst, so it costs to first order.
                sag[side] +=
                        half.times(atCentre[0][k + 1]).times(atCentre[k + 1][0]).modulus();
            }
        }
        return sag;
    }

    /** Closes the last open entry at each of its ends. A tied entry moves freely, and counts at its worst. */
    private void close(Cell cell, Ball[][] open, Ball determinant, int vertex, Ball phase, Fraction into) {
        int last = open.length - 1;
        if (last == 0) {
            into.numerators()[vertex] = Math.min(
                    into.numerators()[vertex],
                    determinant.times(open[0][0]).times(phase).leastRealPart());
            into.values()[vertex] = open[0][0].modulus() - open[0][0].radius();
            into.denominators()[vertex] = Math.max(into.denominators()[vertex], determinant.greatestModulus());
            return;
        }
        int parameter = entries.get(last - 1).parameter();
        for (int end = 0; end < 2; end++) {
            double move =
                    (end == 0 ? cell.box().lower(parameter) : cell.box().upper(parameter)) - cell.centre()[parameter];
            close(
                    cell,
                    moved(open, last, move, last),
                    determinant.times(pivot(open, last, move)),
                    last > cell.sides().length ? vertex : vertex | (end << (last - 1)),
                    phase,
                    into);
        }
    }

    /** Returns the first rows and columns of the response, after one entry has moved. */
    private static Ball[][] moved(Ball[][] open, int entry, double move, int size) {
        Ball feedback =
                new Ball(move, 0, Math.ulp(move)).times(pivot(open, entry, move).inverse());
        Ball[][] closed = new Ball[size][size];
        for (int i = 0; i < size; i++) {
            Ball through = open[i][entry].times(feedback);
            for (int j = 0; j < size; j++) {
                closed[i][j] = open[i][j].plus(through.times(open[entry][j]));
            }
        }
        return closed;
    }

    /** Returns the factor by which that move changes P. */
    private static Ball pivot(Ball[][] open, int entry, double move) {
        return Ball.ONE.plus(
                new Ball(move, 0, Math.ulp(move)).times(open[entry][entry]).negated());
    }
}
