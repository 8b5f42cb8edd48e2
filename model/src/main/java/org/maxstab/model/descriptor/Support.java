package org.maxstab.model.descriptor;

import java.util.Arrays;
import java.util.BitSet;
import org.maxstab.Family;
import org.maxstab.Matrix;

/** The entries of a vector that the rows or the columns of a matrix use. A Krylov process on E need keep no others. */
public record Support(int size, int[] used) {
    public static Support of(Matrix matrix, boolean ofRows) {
        BitSet used = new BitSet();
        matrix.forEachNonzero((i, j, re, im) -> used.set(ofRows ? i : j));
        return new Support(
                ofRows ? matrix.rows() : matrix.columns(), used.stream().toArray());
    }

    /** Returns that of a family's E. */
    public static Support ofMass(Family family, boolean ofRows) {
        return of(family.e().orElseGet(() -> Matrix.identity(family.size())), ofRows);
    }

    /** Returns the used entries, perhaps in the same array. */
    public double[] pack(double[] whole) {
        if (used.length == size) {
            return whole;
        }
        double[] packed = new double[2 * used.length];
        Arrays.setAll(packed, k -> whole[2 * used[k / 2] + k % 2]);
        return packed;
    }

    /** Returns the whole vector with 0 for the others, perhaps in the same array. */
    public double[] unpack(double[] packed) {
        if (used.length == size) {
            return packed;
        }
        double[] whole = new double[2 * size];
        for (int k = 0; k < packed.length; k++) {
            whole[2 * used[k / 2] + k % 2] = packed[k];
        }
        return whole;
    }

    /** Returns the matrix that packs. */
    public Matrix selection(boolean transposed) {
        Matrix.SparseBuilder selection =
                transposed ? Matrix.sparse(size, used.length) : Matrix.sparse(used.length, size);
        for (int k = 0; k < used.length; k++) {
            selection.add(transposed ? used[k] : k, transposed ? k : used[k], 1, 0);
        }
        return selection.build();
    }
}
