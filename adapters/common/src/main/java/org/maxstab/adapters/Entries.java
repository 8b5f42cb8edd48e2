package org.maxstab.adapters;

import java.util.stream.LongStream;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;

/** A host's matrix, read entry by entry. */
@FunctionalInterface
public interface Entries {
    /** Returns one entry. */
    Complex get(int row, int column);

    /** Returns a dense copy. */
    default Matrix dense(int rows, int columns) {
        double[][] re = new double[rows][columns];
        double[][] im = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                Complex entry = get(i, j);
                re[i][j] = entry.re();
                im[i][j] = entry.im();
            }
        }
        return Matrix.of(re, im);
    }

    /** Returns a sparse copy of a diagonal matrix. */
    default Matrix diagonal(int size) {
        return copy(size, size, LongStream.range(0, size).map(i -> i * size + i));
    }

    /** Returns a sparse copy. If the matrix is of the host's class that stores a map, only its entries are read. */
    default Matrix sparse(int rows, int columns, Object matrix, Class<?> mapped) {
        long count = (long) rows * columns;
        if (mapped.isInstance(matrix) && count > StoredKeys.LIMIT) {
            throw new InvalidProblemException("a " + rows + "x" + columns + " matrix is too large for the host");
        }
        return copy(rows, columns, StoredKeys.of(matrix, mapped).orElseGet(() -> LongStream.range(0, count)));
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

    /** Copies the entries at these places, which count along the rows. */
    private Matrix copy(int rows, int columns, LongStream places) {
        Matrix.SparseBuilder builder = Matrix.sparse(rows, columns);
        places.forEach(place -> {
            int i = (int) (place / columns);
            int j = (int) (place % columns);
            Complex entry = get(i, j);
            if (entry.re() != 0 || entry.im() != 0) {
                builder.add(i, j, entry.re(), entry.im());
            }
        });
        return builder.build();
    }
}
