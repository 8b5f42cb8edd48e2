package org.maxstab.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesvd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgesvd;
import static org.maxstab.linalg.Native.BY_COLUMNS;
import static org.maxstab.linalg.Native.option;

import org.maxstab.InvalidProblemException;

/**
 * The thin singular value decomposition A = U diag(values) V*. A real matrix has real vectors.
 *
 * @param values descending
 */
public record Svd(Dense u, double[] values, Dense v) {
    public static Svd of(Dense a) {
        return compute(a, true);
    }

    /** Returns the singular values alone, descending. */
    public static double[] valuesOf(Dense a) {
        return compute(a, false).values;
    }

    /** Returns the 2-norm. */
    public static double norm(Dense a) {
        double[] values = valuesOf(a);
        return values.length == 0 ? 0 : values[0];
    }

    /** Returns the least singular value of a matrix that is not empty. */
    public static double least(Dense a) {
        double[] values = valuesOf(a);
        return values[values.length - 1];
    }

    /** Refuses a mass matrix of this size and these singular values, if it is singular to working precision. */
    public static void requireNonsingularMass(double[] values, int size) {
        if (size > 0 && !(values[values.length - 1] > Rounding.unit(size) * values[0])) {
            throw new InvalidProblemException(
                    "E is singular (its singular values run from " + (float) values[values.length - 1] + " to "
                            + (float) values[0] + "): eliminate the algebraic equations first");
        }
    }

    private static Svd compute(Dense a, boolean vectors) {
        int m = a.rows();
        int n = a.columns();
        int k = Math.min(m, n);
        double[] values = new double[k];
        if (k == 0) {
            return new Svd(new Dense(m, 0), values, new Dense(n, 0));
        }
        byte job = option(vectors ? 'S' : 'N');
        int kept = vectors ? k : 1;
        double[] unconverged = new double[k];
        if (a.isReal()) {
            double[] u = new double[m * kept];
            double[] vt = new double[kept * n];
            double[] entries = Native.finite(a.realParts());
            Native.check(
                    "dgesvd",
                    () -> LAPACKE_dgesvd(BY_COLUMNS, job, job, m, n, entries, m, values, u, m, vt, kept, unconverged));
            return new Svd(
                    Dense.ofReal(m, kept, u), values, Dense.ofReal(kept, n, vt).adjoint());
        }
        Dense u = new Dense(m, kept);
        Dense vt = new Dense(kept, n);
        double[] entries = Native.finite(a.data().clone());
        Native.check(
                "zgesvd",
                () -> LAPACKE_zgesvd(
                        BY_COLUMNS, job, job, m, n, entries, m, values, u.data(), m, vt.data(), kept, unconverged));
        return new Svd(u, values, vt.adjoint());
    }
}
