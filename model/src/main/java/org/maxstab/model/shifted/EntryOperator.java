package org.maxstab.model.shifted;

import java.util.List;
import org.maxstab.Matrix;

/** Products that visit the nonzero entries one by one. */
final class EntryOperator implements Operator {
    private final Matrix matrix;
    private final double normBound;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;

    EntryOperator(Matrix matrix) {
        this.matrix = matrix;
        normBound = Norms.of(matrix);
        int count = matrix.nonzeros();
        rows = new int[count];
        columns = new int[count];
        values = new double[2 * count];
        int[] next = {0};
        matrix.forEachNonzero((i, j, re, im) -> {
            int k = next[0]++;
            rows[k] = 2 * i;
            columns[k] = 2 * j;
            values[2 * k] = re;
            values[2 * k + 1] = im;
        });
    }

    @Override
    public Matrix matrix() {
        return matrix;
    }

    @Override
    public double normBound() {
        return normBound;
    }

    @Override
    public List<double[]> apply(List<double[]> vectors) {
        return vectors.stream()
                .map(v -> product(v, columns, rows, matrix.rows(), 1))
                .toList();
    }

    @Override
    public List<double[]> applyAdjoint(List<double[]> vectors) {
        return vectors.stream()
                .map(u -> product(u, rows, columns, matrix.columns(), -1))
                .toList();
    }

    private double[] product(double[] v, int[] from, int[] to, int size, double imaginarySign) {
        double[] result = new double[2 * size];
        for (int k = 0; k < from.length; k++) {
            double re = values[2 * k];
            double im = imaginarySign * values[2 * k + 1];
            result[to[k]] += re * v[from[k]] - im * v[from[k] + 1];
            result[to[k] + 1] += re * v[from[k] + 1] + im * v[from[k]];
        }
        return result;
    }
}
