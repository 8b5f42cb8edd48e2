package org.maxstab.adapters;

import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;

/** A host's matrix, read entry by entry: hosts offer no way to list the nonzero entries of a sparse one. */
@FunctionalInterface
public interface Entries {
    /** Returns one entry. */
    Complex get(int row, int column);

    /** Returns a copy, stored sparse or dense. */
    static Matrix copy(int rows, int columns, boolean sparse, Entries entries) {
        return sparse ? sparseCopy(rows, columns, entries) : denseCopy(rows, columns, entries);
    }

    /** Refuses to drop the imaginary part of a matrix. */
    static void requireReal(Matrix matrix) {
        if (matrix.isComplex()) {
            throw new InvalidProblemException("the " + matrix.shape() + " matrix is complex: use toComplexMatrix");
        }
    }

    /** Refuses a matrix whose entries a host's sparse field matrix would number wrongly, with an overflowing int. */
    static void requireCountable(Matrix matrix) {
        if ((long) matrix.rows() * matrix.columns() > Integer.MAX_VALUE) {
            throw new InvalidProblemException("a " + matrix.shape() + " matrix is too large for the host");
        }
    }

    private static Matrix sparseCopy(int rows, int columns, Entries entries) {
        Matrix.SparseBuilder builder = Matrix.sparse(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                Complex entry = entries.get(i, j);
                if (entry.re() != 0 || entry.im() != 0) {
                    builder.add(i, j, entry.re(), entry.im());
                }
            }
        }
        return builder.build();
    }

    private static Matrix denseCopy(int rows, int columns, Entries entries) {
        double[][] re = new double[rows][columns];
        double[][] im = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                Complex entry = entries.get(i, j);
                re[i][j] = entry.re();
                im[i][j] = entry.im();
            }
        }
        return Matrix.of(re, im);
    }
}
