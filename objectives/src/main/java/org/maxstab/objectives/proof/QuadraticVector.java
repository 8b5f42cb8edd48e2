package org.maxstab.objectives.proof;

import org.maxstab.linalg.Vectors;

/** A vector that is a quadratic polynomial on a cell: the sum of t_k t_l r_kl for k &le; l, with t_0 = 1. */
final class QuadraticVector {
    private final int sides;
    private final double[][][] coefficients;

    QuadraticVector(int sides, int length) {
        this.sides = sides;
        coefficients = new double[sides + 1][][];
        for (int l = 0; l <= sides; l++) {
            coefficients[l] = new double[l + 1][length];
        }
    }

    /** Returns the coefficient of t_k t_l, to be added to. Sides count from 1 here. */
    double[] coefficient(int k, int l) {
        return k <= l ? coefficients[l][k] : coefficients[k][l];
    }

    /**
     * Returns vertex values whose interpolant is at least the norm plus the slack. Each t_k^2 is written as 1/2 + s_k,
     * with |s_k| at most 1/2. The norm, maximized over s, is convex in each t_k alone, so its vertices bound it.
     */
    double[] normsAtVertices(double slack) {
        double[][] values = new double[1 << sides][];
        values[0] = coefficient(0, 0).clone();
        double squares = 0;
        for (int k = 1; k <= sides; k++) {
            Vectors.addScaled(values[0], 0.5, coefficient(k, k));
            squares += Vectors.norm(coefficient(k, k)) / 2;
        }
        for (int k = 0; k < sides; k++) {
            extend(values, k);
        }
        double[] norms = new double[values.length];
        for (int vertex = 0; vertex < values.length; vertex++) {
            double sum = Vectors.realDot(values[vertex], values[vertex]) + squares * squares;
            for (int k = 1; squares > 0 && k <= sides; k++) {
                sum += Math.abs(Vectors.realDot(values[vertex], coefficient(k, k)));
            }
            // The constant covers squares that underflow.
            norms[vertex] = Math.sqrt(sum + Double.MIN_NORMAL) + slack;
        }
        return norms;
    }

    /** Returns, for each side, how much the terms that hold its coordinate can add to the norm at the centre. */
    double[] sensitivity() {
        double[] centre = coefficient(0, 0);
        double square = Vectors.realDot(centre, centre);
        double[] sensitivity = new double[sides];
        for (int k = 1; k <= sides; k++) {
            double along = 0;
            double size = 0;
            for (int l = 0; l <= sides; l++) {
                double[] term = coefficient(k, l);
                along += Math.abs(Vectors.realDot(centre, term));
                size += Math.sqrt(Vectors.realDot(term, term));
            }
            double gain = 2 * along + size * size;
            sensitivity[k - 1] = gain / (Math.sqrt(square + gain) + Math.sqrt(square) + Double.MIN_NORMAL);
        }
        return sensitivity;
    }

    /** From the values for the signs of the first k coordinates, makes those for k + 1. */
    private void extend(double[][] values, int k) {
        for (int vertex = 0; vertex < 1 << k; vertex++) {
            double[] slope = coefficient(0, k + 1).clone();
            for (int l = 0; l < k; l++) {
                Vectors.addScaled(slope, Cell.sign(vertex, l), coefficient(l + 1, k + 1));
            }
            double[] low = values[vertex];
            for (int i = 0; i < low.length; i++) {
                double middle = low[i];
                low[i] = middle - slope[i];
                slope[i] += middle;
            }
            values[vertex | 1 << k] = slope;
        }
    }
}
