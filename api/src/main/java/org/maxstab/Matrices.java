package org.maxstab;

/** The few operations on matrices that stating a problem needs. */
final class Matrices {
    /** Proofs square the entries, which must not overflow. */
    private static final double MAX_ENTRY = 1e153;

    private Matrices() {}

    /** Refuses a matrix that holds NaN, an infinity, or an entry beyond the limit. */
    static Matrix finite(String name, Matrix matrix) {
        matrix.forEachNonzero((i, j, re, im) -> {
            if (!Double.isFinite(re) || !Double.isFinite(im)) {
                throw new InvalidProblemException(name + "(" + (i + 1) + "," + (j + 1) + ") is "
                        + (Double.isFinite(re) ? im : re) + "; every entry must be finite");
            }
            if (Math.max(Math.abs(re), Math.abs(im)) > MAX_ENTRY) {
                throw new InvalidProblemException(name + "(" + (i + 1) + "," + (j + 1) + ") is beyond the limit of "
                        + MAX_ENTRY + ": scale the data");
            }
        });
        return matrix;
    }

    static void requireFit(boolean fits, String name, Matrix matrix, String otherName, Matrix other, String rule) {
        if (!fits) {
            throw new InvalidProblemException(
                    name + " is " + matrix.shape() + " but " + otherName + " is " + other.shape() + ": " + rule);
        }
    }

    static Matrix square(String name, Matrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new InvalidProblemException(name + " is " + matrix.shape() + ", but must be square");
        }
        return finite(name, matrix);
    }

    /** Returns diag(first, second), stored like the first. */
    static Matrix blockDiagonal(Matrix first, Matrix second) {
        Matrix.SparseBuilder sum = Matrix.sparse(first.rows() + second.rows(), first.columns() + second.columns());
        first.forEachNonzero(sum::add);
        second.forEachNonzero((i, j, re, im) -> sum.add(first.rows() + i, first.columns() + j, re, im));
        return first.isSparse() ? sum.build() : dense(sum.build());
    }

    static Matrix block(Matrix matrix, int firstRow, int rows, int firstColumn, int columns) {
        Matrix.SparseBuilder block = Matrix.sparse(rows, columns);
        matrix.forEachNonzero((i, j, re, im) -> {
            if (i >= firstRow && i < firstRow + rows && j >= firstColumn && j < firstColumn + columns) {
                block.add(i - firstRow, j - firstColumn, re, im);
            }
        });
        return dense(block.build());
    }

    /** Returns factor times the chosen columns. */
    static Matrix columns(Matrix matrix, int[] chosen, Complex factor) {
        Matrix.SparseBuilder result = Matrix.sparse(matrix.rows(), chosen.length);
        matrix.forEachNonzero((i, j, re, im) -> {
            for (int k = 0; k < chosen.length; k++) {
                if (chosen[k] == j) {
                    Complex entry = new Complex(re, im).times(factor);
                    result.add(i, k, entry.re(), entry.im());
                }
            }
        });
        return result.build();
    }

    static Matrix rows(Matrix matrix, int[] chosen) {
        Matrix.SparseBuilder result = Matrix.sparse(chosen.length, matrix.columns());
        matrix.forEachNonzero((i, j, re, im) -> {
            for (int k = 0; k < chosen.length; k++) {
                if (chosen[k] == i) {
                    result.add(k, j, re, im);
                }
            }
        });
        return result.build();
    }

    static Matrix dense(Matrix matrix) {
        int rows = matrix.rows();
        double[] real = new double[Math.multiplyExact(rows, matrix.columns())];
        double[] imaginary = new double[real.length];
        matrix.forEachNonzero((i, j, re, im) -> {
            real[i + j * rows] = re;
            imaginary[i + j * rows] = im;
        });
        return Matrix.ofColumns(rows, matrix.columns(), real, imaginary);
    }
}
