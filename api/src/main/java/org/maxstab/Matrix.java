package org.maxstab;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable real or complex matrix, stored dense or sparse. Indices start at 0. */
public final class Matrix {
    /** The most entries of a dense matrix, so that a complex copy still fits in one array. */
    private static final long MAX_DENSE_ENTRIES = 1_000_000_000L;

    private final int rows;
    private final int columns;
    private final double[] re;
    private final double @Nullable [] im;
    /** Compressed columns with ascending rows, or null for dense storage by columns. */
    private final @Nullable Pattern pattern;

    private record Pattern(int[] columnStart, int[] rowIndex) {}

    /** Receives entries of a matrix. */
    @FunctionalInterface
    public interface Visitor {
        /** Receives one entry. */
        void visit(int row, int column, double re, double im);
    }

    private Matrix(int rows, int columns, double[] re, double @Nullable [] im, @Nullable Pattern pattern) {
        this.rows = rows;
        this.columns = columns;
        this.re = re;
        this.im = im == null || isZero(im) ? null : im;
        this.pattern = pattern;
    }

    /** Returns the real matrix with these rows. */
    public static Matrix of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        return new Matrix(rows.length, columns, flatten(rows, columns), null, null);
    }

    /** Returns the complex matrix with these real and imaginary parts, each given by rows. */
    public static Matrix of(double[][] re, double[][] im) {
        Matrix real = of(re);
        Matrix imaginary = of(im);
        if (real.rows != imaginary.rows || real.columns != imaginary.columns) {
            throw new InvalidProblemException(
                    "the real part is " + real.shape() + " but the imaginary part is " + imaginary.shape());
        }
        return new Matrix(real.rows, real.columns, real.re, imaginary.re, null);
    }

    /** Returns the dense matrix with these entries, listed column by column; {@code im} is null for a real one. */
    public static Matrix ofColumns(int rows, int columns, double[] re, double @Nullable [] im) {
        int size = denseSize(rows, columns);
        if (re.length != size || (im != null && im.length != size)) {
            throw new InvalidProblemException("a " + rows + "x" + columns + " matrix needs " + size + " entries");
        }
        return new Matrix(rows, columns, re.clone(), im == null ? null : im.clone(), null);
    }

    /** Starts a sparse matrix, which is zero until entries are added. */
    public static SparseBuilder sparse(int rows, int columns) {
        return new SparseBuilder(rows, columns);
    }

    /** Returns a zero matrix, stored sparse. */
    public static Matrix zero(int rows, int columns) {
        return sparse(rows, columns).build();
    }

    /** Returns an identity matrix, stored sparse. */
    public static Matrix identity(int size) {
        SparseBuilder builder = sparse(size, size);
        for (int i = 0; i < size; i++) {
            builder.add(i, i, 1, 0);
        }
        return builder.build();
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns whether some entry has a nonzero imaginary part. */
    public boolean isComplex() {
        return im != null;
    }

    /** Returns whether only the nonzero entries are stored. */
    public boolean isSparse() {
        return pattern != null;
    }

    /** Returns the number of nonzero entries. */
    public int nonzeros() {
        int count = 0;
        for (int k = 0; k < re.length; k++) {
            count += re[k] != 0 || imaginaryAt(k) != 0 ? 1 : 0;
        }
        return count;
    }

    /** Returns one entry. */
    public Complex get(int row, int column) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IndexOutOfBoundsException("(" + row + ", " + column + ") in a " + shape() + " matrix");
        }
        int k = pattern == null
                ? row + column * rows
                : Arrays.binarySearch(
                        pattern.rowIndex, pattern.columnStart[column], pattern.columnStart[column + 1], row);
        return k < 0 ? Complex.ZERO : new Complex(re[k], imaginaryAt(k));
    }

    /** Visits the nonzero entries column by column, each column from the top. */
    public void forEachNonzero(Visitor visitor) {
        for (int column = 0; column < columns; column++) {
            int from = pattern == null ? column * rows : pattern.columnStart[column];
            int to = pattern == null ? from + rows : pattern.columnStart[column + 1];
            for (int k = from; k < to; k++) {
                if (re[k] != 0 || imaginaryAt(k) != 0) {
                    visitor.visit(pattern == null ? k - from : pattern.rowIndex[k], column, re[k], imaginaryAt(k));
                }
            }
        }
    }

    /** Returns the real part, by rows. */
    public double[][] toArray() {
        double[][] result = new double[rows][columns];
        forEachNonzero((i, j, real, imaginary) -> result[i][j] = real);
        return result;
    }

    /** Returns the imaginary part, by rows. */
    public double[][] toImaginaryArray() {
        double[][] result = new double[rows][columns];
        forEachNonzero((i, j, real, imaginary) -> result[i][j] = imaginary);
        return result;
    }

    /** Returns the shape as text, such as {@code 4x2}. */
    public String shape() {
        return rows + "x" + columns;
    }

    /** Two matrices are equal if their shapes and entries are, however they are stored. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Matrix that) || rows != that.rows || columns != that.columns) {
            return false;
        }
        boolean[] same = {nonzeros() == that.nonzeros()};
        forEachNonzero((i, j, real, imaginary) -> {
            Complex entry = that.get(i, j);
            same[0] &= Double.compare(entry.re() + 0.0, real + 0.0) == 0
                    && Double.compare(entry.im() + 0.0, imaginary + 0.0) == 0;
        });
        return same[0];
    }

    @Override
    public int hashCode() {
        int[] hash = {31 * rows + columns};
        forEachNonzero((i, j, real, imaginary) -> hash[0] = 31 * hash[0] + Double.hashCode(real + 0.0));
        return hash[0];
    }

    @Override
    public String toString() {
        if ((long) rows * columns > 400) {
            return shape() + (isSparse() ? " sparse" : " dense") + " matrix";
        }
        return Arrays.deepToString(toArray()) + (isComplex() ? " + i" + Arrays.deepToString(toImaginaryArray()) : "");
    }

    private double imaginaryAt(int k) {
        return im == null ? 0 : im[k];
    }

    private static boolean isZero(double[] values) {
        for (double value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    private static int denseSize(int rows, int columns) {
        if (rows < 0 || columns < 0 || (long) rows * columns > MAX_DENSE_ENTRIES) {
            throw new InvalidProblemException("a dense matrix cannot be " + rows + "x" + columns);
        }
        return rows * columns;
    }

    private static double[] flatten(double[][] rows, int columns) {
        double[] flat = new double[denseSize(rows.length, columns)];
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns) {
                throw new InvalidProblemException(
                        "row " + (i + 1) + " has " + rows[i].length + " entries, but row 1 has " + columns);
            }
            for (int j = 0; j < columns; j++) {
                flat[i + j * rows.length] = rows[i][j];
            }
        }
        return flat;
    }

    /** Collects the entries of a sparse matrix, in any order. */
    public static final class SparseBuilder {
        private final int rows;
        private final int columns;
        private int count;
        private int[] rowOf = new int[8];
        private int[] columnOf = new int[8];
        private double[] re = new double[8];
        private double[] im = new double[8];

        private SparseBuilder(int rows, int columns) {
            if (rows < 0 || columns < 0 || rows == Integer.MAX_VALUE || columns == Integer.MAX_VALUE) {
                throw new InvalidProblemException("a matrix cannot be " + rows + "x" + columns);
            }
            this.rows = rows;
            this.columns = columns;
        }

        /** Adds a number to an entry. */
        public SparseBuilder add(int row, int column, double real, double imaginary) {
            if (row < 0 || row >= rows || column < 0 || column >= columns) {
                throw new InvalidProblemException("entry (" + (row + 1L) + ", " + (column + 1L) + ") lies outside a "
                        + rows + "x" + columns + " matrix");
            }
            if (count == re.length) {
                rowOf = Arrays.copyOf(rowOf, 2 * count);
                columnOf = Arrays.copyOf(columnOf, 2 * count);
                re = Arrays.copyOf(re, 2 * count);
                im = Arrays.copyOf(im, 2 * count);
            }
            rowOf[count] = row;
            columnOf[count] = column;
            re[count] = real;
            im[count++] = imaginary;
            return this;
        }

        /** Returns the matrix. */
        public Matrix build() {
            int[] order = new int[count];
            Arrays.setAll(order, k -> k);
            order = stablySorted(stablySorted(order, rowOf, rows), columnOf, columns);
            int[] start = new int[columns + 1];
            int[] rowIndex = new int[count];
            double[] real = new double[count];
            double[] imaginary = new double[count];
            int size = 0;
            int previous = -1;
            for (int k : order) {
                if (previous < 0 || rowOf[k] != rowOf[previous] || columnOf[k] != columnOf[previous]) {
                    rowIndex[size++] = rowOf[k];
                    start[columnOf[k] + 1]++;
                }
                real[size - 1] += re[k];
                imaginary[size - 1] += im[k];
                previous = k;
            }
            accumulate(start);
            Pattern pattern = new Pattern(start, Arrays.copyOf(rowIndex, size));
            return new Matrix(rows, columns, Arrays.copyOf(real, size), Arrays.copyOf(imaginary, size), pattern);
        }

        private static int[] stablySorted(int[] order, int[] key, int keys) {
            int[] next = new int[keys + 1];
            for (int k : order) {
                next[key[k] + 1]++;
            }
            accumulate(next);
            int[] sorted = new int[order.length];
            for (int k : order) {
                sorted[next[key[k]]++] = k;
            }
            return sorted;
        }

        private static void accumulate(int[] counts) {
            for (int i = 1; i < counts.length; i++) {
                counts[i] += counts[i - 1];
            }
        }
    }
}
