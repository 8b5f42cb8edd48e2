package org.maxstab.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesvd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgesvd;
import static org.maxstab.linalg.Native.BY_COLUMNS;
import static org.maxstab.linalg.Native.option;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxstab.InvalidProblemException;

/**
 * The thin singular value decomposition A = U diag(values) V*. A real matrix has real vectors.
 *
 * @param values descending
 */
public record Svd(Dense u, double[] values, Dense v) {
    public static Svd of(Dense a) {
        return compute(a, 'S');
    }

    /** Returns the decomposition with square U and V. A row or a column of zeros gives an exact unit vector, at the end. */
    public static Svd full(Dense a) {
        int[] rows = IntStream.range(0, a.rows())
                .filter(i -> IntStream.range(0, a.columns()).anyMatch(j -> a.size(i, j) != 0))
                .toArray();
        int[] columns = IntStream.range(0, a.columns())
                .filter(j -> Vectors.largest(a.column(j)) != 0)
                .toArray();
        Dense used = new Dense(rows.length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows.length; i++) {
                used.set(i, j, a.re(rows[i], columns[j]), a.im(rows[i], columns[j]));
            }
        }
        Svd svd = compute(used, 'A');
        return new Svd(
                embedded(svd.u, rows, a.rows()),
                Arrays.copyOf(svd.values, Math.min(a.rows(), a.columns())),
                embedded(svd.v, columns, a.columns()));
    }

    /** Returns the singular values alone, descending. */
    public static double[] valuesOf(Dense a) {
        return compute(a, 'N').values;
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
            throw new InvalidProblemException("E is too badly scaled (its singular values run from "
                    + (float) values[values.length - 1] + " to " + (float) values[0]
                    + "): scale its rows, or set those that stand for algebraic equations to 0");
        }
    }

    private static Dense embedded(Dense vectors, int[] places, int size) {
        Dense whole = new Dense(size, size);
        for (int i = 0, unused = places.length; i < size; i++) {
            int place = Arrays.binarySearch(places, i);
            for (int k = 0; place >= 0 && k < places.length; k++) {
                whole.set(i, k, vectors.re(place, k), vectors.im(place, k));
            }
            if (place < 0) {
                whole.set(i, unused++, 1, 0);
            }
        }
        return whole;
    }

    private static Svd compute(Dense a, char vectors) {
        int m = a.rows();
        int n = a.columns();
        int k = Math.min(m, n);
        double[] values = new double[k];
        if (k == 0) {
            return new Svd(new Dense(m, 0), values, new Dense(n, 0));
        }
        byte job = option(vectors);
        int width = vectors == 'A' ? m : vectors == 'S' ? k : 1;
        int kept = vectors == 'A' ? n : width;
        double[] unconverged = new double[k];
        if (a.isReal()) {
            double[] u = new double[m * width];
            double[] vt = new double[kept * n];
            double[] entries = Native.finite(a.realParts());
            Native.check(
                    "dgesvd",
                    () -> LAPACKE_dgesvd(BY_COLUMNS, job, job, m, n, entries, m, values, u, m, vt, kept, unconverged));
            return new Svd(
                    Dense.ofReal(m, width, u), values, Dense.ofReal(kept, n, vt).adjoint());
        }
        Dense u = new Dense(m, width);
        Dense vt = new Dense(kept, n);
        double[] entries = Native.finite(a.data().clone());
        Native.check(
                "zgesvd",
                () -> LAPACKE_zgesvd(
                        BY_COLUMNS, job, job, m, n, entries, m, values, u.data(), m, vt.data(), kept, unconverged));
        return new Svd(u, values, vt.adjoint());
    }
}
