package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.objectives.proof.Cell;
import org.maxstab.objectives.proof.Evidence;
import org.maxstab.objectives.proof.Inequality;
import org.maxstab.objectives.proof.MatrixGame;

/** The fractions known on one cell, and the best lower bound on the norm that a weighted sum of them has given. */
final class Fractions {
    private final Cell cell;
    private final double level;
    private final List<Fraction> fractions = new ArrayList<>();
    private double bound;
    private double[] weights = {};
    private double bestPromise = Double.NEGATIVE_INFINITY;

    /** Starts with no fraction; a bound of at least the level, which may be infinite, closes the cell. */
    Fractions(Cell cell, double level) {
        this.cell = cell;
        this.level = level;
    }

    void add(Fraction fraction) {
        if (fraction.isFinite()) {
            fractions.add(fraction);
            double[] alone = new double[fractions.size()];
            alone[alone.length - 1] = 1;
            offer(alone);
        }
    }

    /** Looks for a weighted sum that reaches the level. */
    void mix() {
        if (!isClosed() && fractions.size() > 1 && Double.isFinite(level)) {
            offer(MatrixGame.solve(
                            fractions.stream().map(each -> each.margins(level)).toArray(double[][]::new))
                    .weights());
        }
    }

    /** Returns whether each point is unstable or above the level, by a sum of these and the evidence's inequalities. */
    boolean closesWith(Evidence instability) {
        for (int i = 0; i < fractions.size() && Double.isFinite(level); i++) {
            Fraction fraction = fractions.get(i);
            instability.add(
                    fraction.probe().plant(),
                    new Inequality(
                            new double[cell.vertices()],
                            Vectors.scale(fraction.margins(level), -1),
                            Double.NEGATIVE_INFINITY,
                            new double[cell.sides().length],
                            "gain",
                            Map::of));
        }
        return instability.mix();
    }

    boolean isClosed() {
        return bound >= level;
    }

    /** Returns a lower bound on the norm at every point of the cell. */
    double bound() {
        return bound;
    }

    /** Returns the probes of the most promising sum. */
    List<Probe> used() {
        return IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .mapToObj(i -> fractions.get(i).probe())
                .toList();
    }

    /** Returns the parameter whose width costs the most promising sum most; -1 if no sum can reach the level. */
    int side() {
        if (!(bestPromise > 0)) {
            return -1;
        }
        double[] cost = new double[cell.sides().length];
        double[] margins = new double[cell.vertices()];
        for (int i = 0; i < weights.length; i++) {
            Vectors.addScaled(cost, weights[i], fractions.get(i).sag().apply(level));
            Vectors.addScaled(margins, weights[i], fractions.get(i).margins(level));
        }
        int side = -1;
        double highest = 0;
        for (int k = 0; k < cost.length; k++) {
            for (int vertex = 0; vertex < margins.length; vertex++) {
                cost[k] += Math.abs(margins[vertex] - margins[vertex ^ 1 << k]) / (2 * margins.length);
            }
            if (cost[k] > highest) {
                highest = cost[k];
                side = cell.sides()[k];
            }
        }
        return side;
    }

    /** The norm is at least the least ratio, over the vertices, of the weighted sums of Re N and of |P|. */
    private void offer(double[] candidate) {
        double slack = (candidate.length + 4) * Rounding.EPSILON;
        double ratio = Double.POSITIVE_INFINITY;
        for (int vertex = 0; vertex < cell.vertices(); vertex++) {
            double numerator = 0;
            double denominator = Double.MIN_NORMAL;
            for (int i = 0; i < candidate.length; i++) {
                double term = candidate[i] * fractions.get(i).numerators()[vertex];
                numerator += term - slack * Math.abs(term) - Double.MIN_VALUE;
                denominator += candidate[i] * fractions.get(i).denominators()[vertex];
            }
            ratio = Math.min(ratio, numerator / (denominator * (1 + slack)));
        }
        if (ratio > bound && ratio < Double.POSITIVE_INFINITY) {
            bound = ratio;
        }
        double promise = promise(candidate);
        if (promise > bestPromise) {
            bestPromise = promise;
            weights = candidate;
        }
    }

    /** Returns a sum's margin at the centre, over what it loses towards the worst vertex; at 1 it closes the cell. */
    private double promise(double[] candidate) {
        double atCentre = 0;
        double[] margins = new double[cell.vertices()];
        for (int i = 0; i < candidate.length; i++) {
            if (candidate[i] > 0) {
                atCentre += candidate[i] * (fractions.get(i).centre() - level);
                Vectors.addScaled(margins, candidate[i], fractions.get(i).margins(level));
            }
        }
        return atCentre / Math.abs(atCentre - Arrays.stream(margins).min().orElseThrow());
    }
}
