package org.maxstab.hipparchus;

import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.OpenMapRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SparseFieldMatrix;
import org.hipparchus.linear.SparseRealMatrix;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.adapters.Entries;

/** Copies matrices between Hipparchus and maxstab. Sparse ones stay sparse. */
public final class HipparchusMatrices {
    private HipparchusMatrices() {}

    /** Returns the plant whose closed loop is A + BKC. */
    public static Plant toPlant(RealMatrix a, RealMatrix b, RealMatrix c) {
        return Plant.of(toMatrix(a), toMatrix(b), toMatrix(c));
    }

    /** Copies a real matrix in. */
    public static Matrix toMatrix(RealMatrix matrix) {
        Entries entries = (i, j) -> new org.maxstab.Complex(matrix.getEntry(i, j), 0);
        if (matrix instanceof DiagonalMatrix) {
            return entries.diagonal(matrix.getRowDimension());
        }
        return matrix instanceof SparseRealMatrix
                ? entries.sparse(matrix.getRowDimension(), matrix.getColumnDimension(), matrix, OpenMapRealMatrix.class)
                : entries.dense(matrix.getRowDimension(), matrix.getColumnDimension());
    }

    /** Copies a complex matrix in. */
    public static Matrix toMatrix(FieldMatrix<Complex> matrix) {
        Entries entries = (i, j) -> {
            Complex entry = matrix.getEntry(i, j);
            return new org.maxstab.Complex(entry.getReal(), entry.getImaginary());
        };
        return matrix instanceof SparseFieldMatrix
                ? entries.sparse(matrix.getRowDimension(), matrix.getColumnDimension(), matrix, SparseFieldMatrix.class)
                : entries.dense(matrix.getRowDimension(), matrix.getColumnDimension());
    }

    /**
     * Copies a real matrix out, such as a gain.
     *
     * @throws org.maxstab.InvalidProblemException if the matrix is complex
     */
    public static RealMatrix toRealMatrix(Matrix matrix) {
        Entries.requireReal(matrix);
        RealMatrix copy = matrix.isSparse()
                ? new OpenMapRealMatrix(matrix.rows(), matrix.columns())
                : MatrixUtils.createRealMatrix(matrix.rows(), matrix.columns());
        matrix.forEachNonzero((i, j, re, im) -> copy.setEntry(i, j, re));
        return copy;
    }

    /** Copies a real or complex matrix out. */
    public static FieldMatrix<Complex> toComplexMatrix(Matrix matrix) {
        Entries.requireCountable(matrix);
        FieldMatrix<Complex> copy = matrix.isSparse()
                ? new SparseFieldMatrix<>(ComplexField.getInstance(), matrix.rows(), matrix.columns())
                : MatrixUtils.createFieldMatrix(ComplexField.getInstance(), matrix.rows(), matrix.columns());
        matrix.forEachNonzero((i, j, re, im) -> copy.setEntry(i, j, new Complex(re, im)));
        return copy;
    }
}
