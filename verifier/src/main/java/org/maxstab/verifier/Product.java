package org.maxstab.verifier;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.Matrix;

/** A complex vector, with for each entry the sum of the moduli that went into it. Rounding is relative to those. */
record Product(double[] value, double[] moduli) {
    static Product of(double[] v) {
        double[] moduli = new double[v.length / 2];
        Arrays.setAll(moduli, i -> Math.hypot(v[2 * i], v[2 * i + 1]));
        return new Product(v, moduli);
    }

    /** Returns a term's matrix, or its transpose, times this. */
    Product times(Family.Term term, boolean transposed) {
        return transposed
                ? times(term.left(), true).times(term.right(), true)
                : times(term.right(), false).times(term.left(), false);
    }

    /** Returns a matrix, or its transpose, times this; null is the identity. */
    Product times(@Nullable Matrix matrix, boolean transposed) {
        if (matrix == null) {
            return this;
        }
        int size = transposed ? matrix.columns() : matrix.rows();
        double[] sum = new double[2 * size];
        double[] sizes = new double[size];
        matrix.forEachNonzero((row, column, re, im) -> {
            int i = transposed ? column : row;
            int j = transposed ? row : column;
            sum[2 * i] += re * value[2 * j] - im * value[2 * j + 1];
            sum[2 * i + 1] += re * value[2 * j + 1] + im * value[2 * j];
            sizes[i] += (im == 0 ? Math.abs(re) : Math.hypot(re, im)) * moduli[j];
        });
        return new Product(sum, sizes);
    }
}
