package org.maxstab.linalg;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.maxstab.Matrix;

/**
 * Powers of two by which the rows and the columns of a matrix are multiplied. That is exact, and it changes neither the
 * eigenvalues of a pencil nor a transfer function. The arrays are never changed.
 */
public record Units(int[] rows, int[] columns) {
    /** Sweeps end once none would change the square of an entry by more than this fraction. A long chain takes many. */
    private static final double SETTLED = 0.25;

    private static final int MAX_SWEEPS = 300;

    private static final int MAX_EXPONENT = 300; // With more, products of entries could underflow.

    /** Returns the units that divide each state, and its equation, by 2 to its power. */
    public static Units similar(int[] exponents) {
        return new Units(Arrays.stream(exponents).map(p -> -p).toArray(), exponents);
    }

    /** Returns the units in which the moduli in each row and column that has any add up to about 1, by Ruiz's method. */
    public static Units equilibrating(Matrix matrix) {
        int count = matrix.nonzeros();
        int[] rowOf = new int[count];
        int[] columnOf = new int[count];
        double[] sizes = new double[count];
        int[] next = {0};
        matrix.forEachNonzero((i, j, re, im) -> {
            rowOf[next[0]] = i;
            columnOf[next[0]] = j;
            sizes[next[0]++] = Math.abs(re) + Math.abs(im);
        });
        double[] rows = new double[matrix.rows()];
        double[] columns = new double[matrix.columns()];
        Arrays.fill(rows, 1);
        Arrays.fill(columns, 1);
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            double[] rowSums = new double[rows.length];
            double[] columnSums = new double[columns.length];
            for (int k = 0; k < count; k++) {
                double size = sizes[k] * rows[rowOf[k]] * columns[columnOf[k]];
                rowSums[rowOf[k]] += size;
                columnSums[columnOf[k]] += size;
            }
            if (IntStream.range(0, count)
                    .allMatch(k -> Math.abs(rowSums[rowOf[k]] * columnSums[columnOf[k]] - 1) <= SETTLED)) {
                break;
            }
            Arrays.setAll(rows, i -> rowSums[i] > 0 ? rows[i] / Math.sqrt(rowSums[i]) : rows[i]);
            Arrays.setAll(columns, j -> columnSums[j] > 0 ? columns[j] / Math.sqrt(columnSums[j]) : columns[j]);
        }
        return new Units(exponents(rows), exponents(columns));
    }

    /** Returns the units that equilibrate A - zE at a typical rate: the geometric mean of the ratios of their entries. */
    public static Units equilibrating(Matrix a, Matrix e) {
        DoubleSummaryStatistics logarithms = new DoubleSummaryStatistics();
        e.forEachNonzero((i, j, re, im) -> {
            double size = a.get(i, j).abs();
            if (size > 0) {
                logarithms.accept(Math.log(size) - Math.log(Math.hypot(re, im)));
            }
        });
        double rate = Math.exp(logarithms.getAverage());
        Matrix.SparseBuilder sizes = Matrix.sparse(a.rows(), a.columns());
        a.forEachNonzero((i, j, re, im) -> sizes.add(i, j, Math.abs(re) + Math.abs(im), 0));
        e.forEachNonzero((i, j, re, im) -> sizes.add(i, j, rate * (Math.abs(re) + Math.abs(im)), 0));
        return equilibrating(sizes.build());
    }

    /** Returns these units followed by others. */
    public Units then(Units next) {
        return new Units(sums(rows, next.rows), sums(columns, next.columns));
    }

    /** Returns whether these are the given units, apart from a factor that cancels. */
    public boolean changeNothing() {
        return rows.length == 0
                || (Arrays.stream(rows).allMatch(p -> p == rows[0])
                        && Arrays.stream(columns).allMatch(p -> p == -rows[0]));
    }

    /** Returns these units, or the given ones if a factor is so large that vectors could underflow. */
    public Units ifModerate() {
        return IntStream.concat(Arrays.stream(rows), Arrays.stream(columns)).allMatch(p -> Math.abs(p) <= MAX_EXPONENT)
                ? this
                : similar(new int[rows.length]);
    }

    /** Returns a matrix like A in these units. */
    public Matrix apply(Matrix matrix) {
        return scaled(matrix, (i, j) -> rows[i] + columns[j]);
    }

    /** Returns a matrix with a row for each equation, such as B, in these units. */
    public Matrix ofRows(Matrix matrix) {
        return scaled(matrix, (i, j) -> rows[i]);
    }

    /** Returns a matrix with a column for each state, such as C, in these units. */
    public Matrix ofColumns(Matrix matrix) {
        return scaled(matrix, (i, j) -> columns[j]);
    }

    /** Returns a vector with each entry multiplied by 2 to a multiple of its power. */
    public static double[] scaled(double[] vector, int[] exponents, int multiple) {
        double[] scaled = new double[vector.length];
        Arrays.setAll(scaled, k -> Math.scalb(vector[k], multiple * exponents[k / 2]));
        return scaled;
    }

    /** Returns a matrix, stored as it was, with each entry multiplied by 2 to a power. */
    public static Matrix scaled(Matrix matrix, IntBinaryOperator exponent) {
        Matrix.SparseBuilder sparse = Matrix.sparse(matrix.rows(), matrix.columns());
        Dense dense = matrix.isSparse() ? null : new Dense(matrix.rows(), matrix.columns());
        Matrix.Visitor target = dense == null ? sparse::add : dense::set;
        matrix.forEachNonzero((i, j, re, im) -> {
            int power = exponent.applyAsInt(i, j);
            target.visit(i, j, Math.scalb(re, power), Math.scalb(im, power));
        });
        return dense == null ? sparse.build() : dense.toMatrix();
    }

    private static int[] exponents(double[] factors) {
        return Arrays.stream(factors)
                .mapToInt(factor ->
                        Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, Math.getExponent(Math.sqrt(2) * factor))))
                .toArray();
    }

    private static int[] sums(int[] first, int[] second) {
        return IntStream.range(0, first.length).map(k -> first[k] + second[k]).toArray();
    }
}
