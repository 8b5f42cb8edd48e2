package org.maxstab.model.shifted;

import java.util.List;
import org.maxstab.Matrix;
import org.maxstab.linalg.offheap.NativeMatrix;

/** Products by BLAS, with a copy of the matrix outside the heap. */
final class DenseOperator implements Operator {
    private final Matrix matrix;
    private final double normBound;
    private final NativeMatrix entries;

    DenseOperator(Matrix matrix) {
        this.matrix = matrix;
        normBound = Norms.of(matrix);
        entries = new NativeMatrix(matrix.rows(), matrix.columns(), matrix.isComplex());
        matrix.forEachNonzero(entries::add);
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
        return entries.apply(vectors, false);
    }

    @Override
    public List<double[]> applyAdjoint(List<double[]> vectors) {
        return entries.apply(vectors, true);
    }

    @Override
    public void close() {
        entries.close();
    }
}
