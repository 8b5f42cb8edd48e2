package org.maxstab.objectives.proof;

import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;

/** Bounds the norm of |M| m, for a matrix M and a nonnegative vector m. Rounding in a product is relative to that. */
record Sizes(double norm, double[] columnNorms) {
    static Sizes of(Dense matrix) {
        return new Sizes(matrix.normBound(), matrix.columnNorms());
    }

    static Sizes of(PencilFamily.Term term) {
        return of(
                term.right() == null
                        ? term.left()
                        : term.left().moduli().times(term.right().moduli()));
    }

    /** The sum over the columns is far smaller than the norm when the matrix is badly scaled. */
    double times(double[] moduli, double normOfModuli) {
        return Math.min(norm * normOfModuli, Vectors.realDot(columnNorms, moduli));
    }
}
