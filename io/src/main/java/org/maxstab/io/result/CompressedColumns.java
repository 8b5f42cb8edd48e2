package org.maxstab.io.result;

import org.maxstab.Matrix;

/** The nonzero entries of a matrix. Those of column j lie from start[j] up to start[j + 1]. */
record CompressedColumns(int[] start, int[] row, double[] re, double[] im) {
    static CompressedColumns of(Matrix matrix) {
        int count = matrix.nonzeros();
        CompressedColumns columns = new CompressedColumns(
                new int[matrix.columns() + 1], new int[count], new double[count], new double[count]);
        int[] next = {0};
        matrix.forEachNonzero((i, j, re, im) -> {
            columns.start[j + 1]++;
            columns.row[next[0]] = i;
            columns.re[next[0]] = re;
            columns.im[next[0]++] = im;
        });
        for (int j = 0; j < matrix.columns(); j++) {
            columns.start[j + 1] += columns.start[j];
        }
        return columns;
    }
}
