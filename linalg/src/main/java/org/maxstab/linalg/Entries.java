package org.maxstab.linalg;

import org.maxstab.Matrix;

/** The nonzero entries of a matrix, laid out for many products. */
public final class Entries {
    private final Matrix matrix;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;

    public Entries(Matrix matrix) {
        this.matrix = matrix;
        rows = new int[matrix.nonzeros()];
        columns = new int[rows.length];
        values = new double[2 * rows.length];
        int[] next = {0};
        matrix.forEachNonzero((i, j, re, im) -> {
            int k = next[0]++;
            rows[k] = 2 * i;
            columns[k] = 2 * j;
            values[2 * k] = re;
            values[2 * k + 1] = im;
        });
    }

    public Matrix matrix() {
        return matrix;
    }

    /** Returns M v, or M* v. */
    public double[] apply(double[] v, boolean adjoint) {
        return addProduct(new double[2 * (adjoint ? matrix.columns() : matrix.rows())], v, adjoint);
    }

    /** Adds that product to a vector, and returns the vector. */
    public double[] addProduct(double[] sum, double[] v, boolean adjoint) {
        int[] from = adjoint ? rows : columns;
        int[] to = adjoint ? columns : rows;
        double sign = adjoint ? -1 : 1;
        for (int k = 0; k < from.length; k++) {
            double re = values[2 * k];
            double im = sign * values[2 * k + 1];
            sum[to[k]] += re * v[from[k]] - im * v[from[k] + 1];
            sum[to[k] + 1] += re * v[from[k] + 1] + im * v[from[k]];
        }
        return sum;
    }
}
