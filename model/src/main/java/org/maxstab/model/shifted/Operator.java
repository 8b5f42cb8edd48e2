package org.maxstab.model.shifted;

import java.util.List;
import org.maxstab.Matrix;

/** Products with one constant matrix. Several threads may use it at once. */
public interface Operator extends AutoCloseable {
    /** A matrix with no more rows or columns than this is multiplied entry by entry. */
    int THIN = 16;

    /** Returns the products with a matrix. One that is stored sparse, or is mostly zero, is never made dense. */
    static Operator of(Matrix matrix) {
        long entries = (long) matrix.rows() * matrix.columns();
        boolean small = Math.min(matrix.rows(), matrix.columns()) <= THIN;
        return small || matrix.isSparse() || matrix.nonzeros() <= entries / 8
                ? new EntryOperator(matrix)
                : new DenseOperator(matrix);
    }

    Matrix matrix();

    /** Returns an upper bound on the 2-norm of the matrix, and of the matrix of its moduli. */
    double normBound();

    /** Returns M v for each v. */
    List<double[]> apply(List<double[]> vectors);

    /** Returns M* u for each u. */
    List<double[]> applyAdjoint(List<double[]> vectors);

    default double[] apply(double[] v) {
        return apply(List.of(v)).get(0);
    }

    default double[] applyAdjoint(double[] u) {
        return applyAdjoint(List.of(u)).get(0);
    }

    @Override
    default void close() {}
}
