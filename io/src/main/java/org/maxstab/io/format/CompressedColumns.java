package org.maxstab.io.format;

import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;

/**
 * A sparse matrix as MATLAB stores it, not yet checked.
 *
 * @param start where each column starts, and where the last one ends
 * @param row the row of each entry, from 0
 * @param re the real parts
 * @param im the imaginary parts, or null
 */
public record CompressedColumns(double[] start, double[] row, double[] re, double @Nullable [] im) {
    /** Checks the indices and returns the matrix. */
    public Matrix toMatrix(String name, int rows, int columns) {
        int stored = Math.min(row.length, im == null ? re.length : Math.min(re.length, im.length));
        boolean valid = start.length == columns + 1 && start[0] == 0 && start[columns] <= stored;
        for (int j = 0; valid && j < columns; j++) {
            valid = start[j] <= start[j + 1];
        }
        if (!valid) {
            throw new InvalidProblemException("the file is damaged: the column pointers of " + name + " are invalid");
        }
        Matrix.SparseBuilder matrix = Matrix.sparse(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int k = (int) start[j]; k < (int) start[j + 1]; k++) {
                matrix.add((int) row[k], j, re[k], im == null ? 0 : im[k]);
            }
        }
        return matrix.build();
    }
}
