package org.maxstab.adapters;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * What a host's optimizer is asked to minimize: a finite cost of at least two variables, each of the order of 1. The
 * cost is defined beyond the bounds too, for optimizers that take none, and throws to end the run.
 *
 * @param cost the cost
 * @param start where to start
 * @param bounds the ranges of the variables
 * @param seed the seed of random choices
 */
public record Landscape(ToDoubleFunction<double[]> cost, double[] start, Bounds bounds, long seed) {
    /** The first step: a fair part of a variable's range. */
    public static final double STEP = 0.2;

    /** A run ends at this relative change of the cost, well below the default tolerance of a solve. */
    public static final double RELATIVE_TOLERANCE = 1e-10;

    /** A run ends at this change of the cost or of a variable: some thousand roundings. */
    public static final double ABSOLUTE_TOLERANCE = 1e-12;

    /** Returns the first step of each variable. */
    public double[] steps() {
        double[] steps = new double[start.length];
        Arrays.fill(steps, STEP);
        return steps;
    }

    /** Returns Powell's advice for the number of BOBYQA's interpolation points, 2n + 1. */
    public int interpolationPoints() {
        return 2 * start.length + 1;
    }

    /** Returns Hansen's default for the population of CMA-ES, 4 + 3 ln n. */
    public int population() {
        return 4 + (int) (3 * Math.log(start.length));
    }
}
