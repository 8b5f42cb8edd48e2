package org.maxstab.model.shifted;

import org.maxstab.Matrix;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/** Cheap upper bounds on 2-norms. */
final class Norms {
    private Norms() {}

    /** Bounds the norm of the matrix of moduli by the Frobenius norm, or by the mean of the 1- and infinity-norms. */
    static double of(Matrix matrix) {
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
