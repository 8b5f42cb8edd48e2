package org.maxstab.model.shifted;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Matrix;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.offheap.NativeMatrix;

/** Products with one constant matrix: by BLAS outside the heap, or entry by entry. Several threads may use it at once. */
public final class Operator implements AutoCloseable {
    private static final int THIN = 16; // A matrix with no more rows or columns than this is multiplied entry by entry.
    private static final int SPARSITY = 8; // So is one with at most one nonzero entry in this many.

    private final Matrix matrix;
    private final double normBound;
    private final @Nullable NativeMatrix dense;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    private final boolean isTransposed;

    /** A matrix that is stored sparse, or is mostly zero, is never made dense. */
    Operator(Matrix matrix) {
        this.matrix = matrix;
        isTransposed = false;
        normBound = normBound(matrix);
        boolean byEntries = Math.min(matrix.rows(), matrix.columns()) <= THIN
                || matrix.isSparse()
                || matrix.nonzeros() <= (long) matrix.rows() * matrix.columns() / SPARSITY;
        dense = byEntries ? null : new NativeMatrix(matrix.rows(), matrix.columns(), matrix.isComplex());
        rows = new int[byEntries ? matrix.nonzeros() : 0];
        columns = new int[rows.length];
        values = new double[2 * rows.length];
        int[] next = {0};
        matrix.forEachNonzero(
                dense != null
                        ? dense::add
                        : (i, j, re, im) -> {
                            int k = next[0]++;
                            rows[k] = 2 * i;
                            columns[k] = 2 * j;
                            values[2 * k] = re;
                            values[2 * k + 1] = im;
                        });
    }

    private Operator(Operator given) {
        matrix = given.matrix;
        normBound = given.normBound;
        dense = given.dense;
        rows = given.rows;
        columns = given.columns;
        values = given.values;
        isTransposed = !given.isTransposed;
    }

    /** Returns the products with the transpose, on this operator's storage. */
    Operator transposed() {
        return new Operator(this);
    }

    /** Returns the matrix as it was given, even if this is its transpose. */
    public Matrix matrix() {
        return matrix;
    }

    int columns() {
        return isTransposed ? matrix.rows() : matrix.columns();
    }

    /** Returns an upper bound on the 2-norm of the matrix, and of the matrix of its moduli. */
    public double normBound() {
        return normBound;
    }

    boolean isDense() {
        return dense != null;
    }

    /** Returns M v for each v. */
    public List<double[]> apply(List<double[]> vectors) {
        return isTransposed ? conjugates(timesAdjoint(conjugates(vectors))) : times(vectors);
    }

    /** Returns M* u for each u. */
    public List<double[]> applyAdjoint(List<double[]> vectors) {
        return isTransposed ? conjugates(times(conjugates(vectors))) : timesAdjoint(vectors);
    }

    private static List<double[]> conjugates(List<double[]> vectors) {
        return vectors.stream().map(Vectors::conjugate).toList();
    }

    private List<double[]> times(List<double[]> vectors) {
        return dense != null
                ? dense.apply(vectors, false)
                : vectors.stream()
                        .map(v -> product(v, columns, rows, matrix.rows(), 1))
                        .toList();
    }

    private List<double[]> timesAdjoint(List<double[]> vectors) {
        return dense != null
                ? dense.apply(vectors, true)
                : vectors.stream()
                        .map(u -> product(u, rows, columns, matrix.columns(), -1))
                        .toList();
    }

    @Override
    public void close() {
        if (dense != null) {
            dense.close();
        }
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

    /** Takes the Frobenius norm, or the mean of the 1- and infinity-norms. */
    private static double normBound(Matrix matrix) {
        double[] rowSums = new double[matrix.rows()];
        double[] columnSums = new double[matrix.columns()];
        double[] squares = {0};
        matrix.forEachNonzero((i, j, re, im) -> {
            double modulus = im == 0 ? Math.abs(re) : Math.hypot(re, im);
            rowSums[i] += modulus;
            columnSums[j] += modulus;
            squares[0] += modulus * modulus;
        });
        double mean = Math.sqrt(Vectors.largest(rowSums)) * Math.sqrt(Vectors.largest(columnSums));
        double frobenius = squares[0] > Rounding.TINY ? Math.sqrt(squares[0]) : mean;
        return Math.min(mean, frobenius) * (1 + Rounding.unit(matrix.rows()));
    }
}
