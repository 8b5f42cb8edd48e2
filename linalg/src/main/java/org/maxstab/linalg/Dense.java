package org.maxstab.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;

/** A mutable complex matrix on the heap, stored by columns as LAPACK expects. */
public final class Dense {
    /** Below this many multiplications, a call into BLAS costs more than it saves. */
    private static final long SMALL_PRODUCT = 2000;

    private final int rows;
    private final int columns;
    private final double[] data;

    /** Creates a zero matrix. */
    public Dense(int rows, int columns) {
        if (2L * rows * columns > Integer.MAX_VALUE - 8) {
            throw new InvalidProblemException("a " + rows + "x" + columns + " matrix is too large to hold dense");
        }
        this.rows = rows;
        this.columns = columns;
        this.data = new double[2 * rows * columns];
    }

    public static Dense of(Matrix matrix) {
        Dense dense = new Dense(matrix.rows(), matrix.columns());
        matrix.forEachNonzero(dense::set);
        return dense;
    }

    /** Returns the matrix with these real entries, listed by columns. */
    public static Dense ofReal(int rows, int columns, double[] entries) {
        Dense dense = new Dense(rows, columns);
        for (int k = 0; k < rows * columns; k++) {
            dense.data[2 * k] = entries[k];
        }
        return dense;
    }

    public static Dense ofColumns(int rows, List<double[]> columns) {
        Dense dense = new Dense(rows, columns.size());
        for (int j = 0; j < columns.size(); j++) {
            System.arraycopy(columns.get(j), 0, dense.data, 2 * j * rows, 2 * rows);
        }
        return dense;
    }

    public static Dense identity(int size) {
        return new Dense(size, size).addToDiagonal(1, 0);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Returns the storage itself: entry (i, j) starts at 2 (i + j rows). */
    public double[] data() {
        return data;
    }

    public double re(int row, int column) {
        return data[2 * (row + column * rows)];
    }

    public double im(int row, int column) {
        return data[2 * (row + column * rows) + 1];
    }

    public Complex get(int row, int column) {
        return new Complex(re(row, column), im(row, column));
    }

    /** Returns |Re| + |Im| of an entry, which is at least its modulus. */
    public double size(int row, int column) {
        return Math.abs(re(row, column)) + Math.abs(im(row, column));
    }

    public void set(int row, int column, double re, double im) {
        data[2 * (row + column * rows)] = re;
        data[2 * (row + column * rows) + 1] = im;
    }

    public double[] column(int column) {
        return Arrays.copyOfRange(data, 2 * column * rows, 2 * (column + 1) * rows);
    }

    public List<double[]> columnList() {
        return IntStream.range(0, columns).mapToObj(this::column).toList();
    }

    /** Returns the matrix of this many rows whose columns are the images of these. */
    public Dense mapColumns(int height, UnaryOperator<double[]> map) {
        return ofColumns(height, columnList().stream().map(map).toList());
    }

    public double[] columnNorms() {
        return columnList().stream().mapToDouble(Vectors::norm).toArray();
    }

    public boolean isReal() {
        for (int k = 1; k < data.length; k += 2) {
            if (data[k] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns the real parts, listed by columns. */
    public double[] realParts() {
        return parts(0);
    }

    public Matrix toMatrix() {
        return Matrix.ofColumns(rows, columns, parts(0), parts(1));
    }

    public Dense copy() {
        Dense copy = new Dense(rows, columns);
        System.arraycopy(data, 0, copy.data, 0, data.length);
        return copy;
    }

    public Dense adjoint() {
        return flipped(-1);
    }

    public Dense transpose() {
        return flipped(1);
    }

    public Dense block(int firstRow, int rowCount, int firstColumn, int columnCount) {
        Dense block = new Dense(rowCount, columnCount);
        for (int j = 0; j < columnCount; j++) {
            int from = 2 * (firstRow + (firstColumn + j) * rows);
            System.arraycopy(data, from, block.data, 2 * j * rowCount, 2 * rowCount);
        }
        return block;
    }

    /** Overwrites a block with a real multiple of another matrix, and returns this. */
    public Dense setBlock(int firstRow, int firstColumn, double factor, Dense block) {
        for (int j = 0; j < block.columns; j++) {
            for (int i = 0; i < block.rows; i++) {
                set(firstRow + i, firstColumn + j, factor * block.re(i, j), factor * block.im(i, j));
            }
        }
        return this;
    }

    /** Adds (re + i im) times another matrix, and returns this. */
    public Dense addScaled(double re, double im, Dense other) {
        requireEqual(rows, other.rows);
        requireEqual(columns, other.columns);
        Vectors.addScaled(data, re, im, other.data);
        return this;
    }

    /** Adds a number to each diagonal entry, and returns this. */
    public Dense addToDiagonal(double re, double im) {
        for (int i = 0; i < Math.min(rows, columns); i++) {
            set(i, i, re(i, i) + re, im(i, i) + im);
        }
        return this;
    }

    /** Multiplies by a real number, and returns this. */
    public Dense scale(double factor) {
        Vectors.scale(data, factor);
        return this;
    }

    public Dense times(Dense other) {
        requireEqual(columns, other.rows);
        Dense result = new Dense(rows, other.columns);
        if ((long) rows * columns * other.columns <= SMALL_PRODUCT) {
            for (int j = 0; j < other.columns; j++) {
                System.arraycopy(apply(other.column(j)), 0, result.data, 2 * j * rows, 2 * rows);
            }
            return result;
        }
        Vectors.addScaled(result.data, 1, timesReal(other.parts(0), other.columns));
        if (!other.isReal()) {
            Vectors.addScaled(result.data, 0, 1, timesReal(other.parts(1), other.columns));
        }
        return result;
    }

    /** Returns this* other. */
    public Dense adjointTimes(Dense other) {
        return adjoint().times(other);
    }

    /** Returns this v. */
    public double[] apply(double[] v) {
        double[] result = new double[2 * rows];
        for (int j = 0, k = 0; j < columns; j++) {
            double re = v[2 * j];
            double im = v[2 * j + 1];
            for (int i = 0; i < result.length; i += 2, k += 2) {
                result[i] += data[k] * re - data[k + 1] * im;
                result[i + 1] += data[k] * im + data[k + 1] * re;
            }
        }
        return result;
    }

    /** Returns this* u. */
    public double[] applyAdjoint(double[] u) {
        double[] result = new double[2 * columns];
        for (int j = 0, k = 0; j < columns; j++) {
            double re = 0;
            double im = 0;
            for (int i = 0; i < 2 * rows; i += 2, k += 2) {
                re += data[k] * u[i] + data[k + 1] * u[i + 1];
                im += data[k] * u[i + 1] - data[k + 1] * u[i];
            }
            result[2 * j] = re;
            result[2 * j + 1] = im;
        }
        return result;
    }

    /** Returns the real matrix of the entries' moduli. */
    public Dense moduli() {
        Dense moduli = new Dense(rows, columns);
        for (int k = 0; k < data.length; k += 2) {
            moduli.data[k] = modulus(k);
        }
        return moduli;
    }

    /** Returns a cheap upper bound on the 2-norm of this matrix, and of the matrix of its moduli. */
    public double normBound() {
        double[] rowSums = new double[rows];
        double largestColumnSum = 0;
        for (int j = 0; j < columns; j++) {
            double columnSum = 0;
            for (int i = 0; i < rows; i++) {
                double modulus = modulus(2 * (i + j * rows));
                rowSums[i] += modulus;
                columnSum += modulus;
            }
            largestColumnSum = Math.max(largestColumnSum, columnSum);
        }
        return Math.min(Vectors.norm(data), Math.sqrt(largestColumnSum) * Math.sqrt(Vectors.largest(rowSums)));
    }

    private double modulus(int k) {
        return data[k + 1] == 0 ? Math.abs(data[k]) : Math.hypot(data[k], data[k + 1]);
    }

    private double[] parts(int offset) {
        double[] parts = new double[rows * columns];
        Arrays.setAll(parts, k -> data[2 * k + offset]);
        return parts;
    }

    private Dense flipped(double imaginarySign) {
        Dense flipped = new Dense(/* rows= */ columns, /* columns= */ rows);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                flipped.set(j, i, re(i, j), imaginarySign * im(i, j));
            }
        }
        return flipped;
    }

    /** Multiplies by a real matrix. Stored this way, this is a real matrix of twice as many rows. */
    private double[] timesReal(double[] factor, int width) {
        int m = 2 * rows;
        double[] product = new double[m * width];
        Native.run(() -> cblas_dgemm(
                Native.BY_COLUMNS,
                CblasNoTrans,
                CblasNoTrans,
                m,
                width,
                columns,
                1,
                data,
                m,
                factor,
                columns,
                0,
                product,
                m));
        return product;
    }

    static void requireEqual(int size, int other) {
        if (size != other) {
            throw new IllegalArgumentException("the sizes " + size + " and " + other + " differ");
        }
    }
}
