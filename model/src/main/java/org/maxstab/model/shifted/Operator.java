package org.maxstab.model.shifted;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Matrix;
import org.maxstab.linalg.Entries;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.Vectors;
import org.maxstab.linalg.offheap.NativeMatrix;

/** Products with one constant matrix: by BLAS outside the heap, or entry by entry. Several threads may use it at once. */
public final class Operator implements AutoCloseable {
    private static final int THIN = 16; // A matrix with no more rows or columns than this is multiplied entry by entry.
    private static final int SPARSITY = 8; // So is one with at most one nonzero entry in this many.

    private final Matrix matrix;
    private final double normBound;
    private final @Nullable NativeMatrix dense;
    private final Entries entries;
    private final boolean isTransposed;

    /** A matrix that is stored sparse, or is mostly zero, is never made dense. */
    Operator(Matrix matrix) {
        this.matrix = matrix;
        isTransposed = false;
        normBound = Entrywise.normBound(matrix);
        boolean byEntries = Math.min(matrix.rows(), matrix.columns()) <= THIN
                || matrix.isSparse()
                || matrix.nonzeros() <= (long) matrix.rows() * matrix.columns() / SPARSITY;
        dense = byEntries ? null : new NativeMatrix(matrix.rows(), matrix.columns(), matrix.isComplex());
        entries = new Entries(byEntries ? matrix : Matrix.zero(0, 0));
        if (dense != null) {
            matrix.forEachNonzero(dense::add);
        }
    }

    private Operator(Operator given) {
        matrix = given.matrix;
        normBound = given.normBound;
        dense = given.dense;
        entries = given.entries;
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
                : vectors.stream().map(v -> entries.apply(v, false)).toList();
    }

    private List<double[]> timesAdjoint(List<double[]> vectors) {
        return dense != null
                ? dense.apply(vectors, true)
                : vectors.stream().map(u -> entries.apply(u, true)).toList();
    }

    @Override
    public void close() {
        if (dense != null) {
            dense.close();
        }
    }
}
