package org.maxstab.linalg.sparse;

import java.util.Arrays;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;

/**
 * The factors L D U, where L and U have unit diagonals, front after front in a few long arrays: a solve is bound by
 * memory, and reads them straight through. Column k of L and row k of U are stored alike, from entry k + 1 on, so a
 * transposed solve only swaps the two. Rows and columns are numbered by {@link Analysis#position}.
 */
final class Triangles {
    private static final double HEADROOM = 1.25; // A full array grows by this factor.

    private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

    private final Analysis analysis;
    private final int width;
    private final int[] sizes;
    private final int[] pivots;
    private final double[] inverseDiagonal;
    private int[] rows;
    private int[] columns;
    private double[] lower;
    private double[] upper;
    private int fronts;
    private int indices;
    private int entries;
    private int eliminated;
    private int largest;

    /** Reserves what the factors need if no pivot is delayed. The width is 1 for real entries, and 2 for complex. */
    Triangles(Analysis analysis, int width) {
        this.analysis = analysis;
        this.width = width;
        int n = analysis.pattern().size();
        sizes = new int[analysis.nodes().size()];
        pivots = new int[sizes.length];
        inverseDiagonal = new double[2 * n];
        rows = new int[length(analysis.frontRows())];
        columns = new int[rows.length];
        lower = new double[length(width * (analysis.factorEntries() - n) / 2)];
        upper = new double[lower.length];
    }

    /** Appends the first rows and columns of a front, which hold L and D U. */
    void append(Front front, int count) {
        int m = front.size;
        reserve(m, width * count * (m - (count + 1) / 2.0));
        sizes[fronts] = m;
        pivots[fronts++] = count;
        largest = Math.max(largest, m);
        for (int i = 0; i < m; i++, indices++) {
            rows[indices] = 2 * analysis.position(front.rows[i]);
            columns[indices] = 2 * analysis.position(front.columns[i]);
        }
        double[] source = front.entries;
        for (int k = 0; k < count; k++, eliminated++) {
            Complex inverse = front.inversePivot(k);
            inverseDiagonal[2 * eliminated] = inverse.re();
            inverseDiagonal[2 * eliminated + 1] = inverse.im();
            System.arraycopy(source, front.at(k + 1, k), lower, entries, width * (m - k - 1));
            for (int j = k + 1; j < m; j++, entries += width) {
                int from = front.at(k, j);
                upper[entries] = inverse.re() * source[from] - inverse.im() * front.imaginary(from);
                if (width == 2) {
                    upper[entries + 1] = inverse.re() * source[from + 1] + inverse.im() * source[from];
                }
            }
        }
    }

    long bytes() {
        return Double.BYTES * (2L * lower.length + inverseDiagonal.length + rows.length + sizes.length);
    }

    /** Returns the sign of the determinant, for real factors. */
    int determinantSign() {
        int[] rowOfColumn = new int[eliminated];
        int sign = 1;
        for (int f = 0, first = 0, pivot = 0; f < fronts; first += sizes[f++]) {
            for (int k = first; k < first + pivots[f]; k++) {
                rowOfColumn[columns[k] / 2] = rows[k] / 2;
                sign = inverseDiagonal[2 * pivot++] < 0 ? -sign : sign;
            }
        }
        for (int j = 0; j < rowOfColumn.length; j++) {
            while (rowOfColumn[j] != j) {
                int other = rowOfColumn[j];
                rowOfColumn[j] = rowOfColumn[other];
                rowOfColumn[other] = other;
                sign = -sign;
            }
        }
        return sign;
    }

    /** Returns the solution with the factors, or with their transposes, and overwrites b. */
    double[] solve(double[] b, boolean transposed) {
        double[] work = new double[2 * largest];
        forward(transposed ? upper : lower, transposed ? columns : rows, b, work);
        return backward(transposed ? lower : upper, transposed ? columns : rows, transposed ? rows : columns, b, work);
    }

    private void forward(double[] factor, int[] index, double[] b, double[] work) {
        for (int f = 0, first = 0, at = 0, pivot = 0; f < fronts; first += sizes[f++]) {
            int m = sizes[f];
            gather(b, index, first, 0, m, work);
            for (int k = 0; k < pivots[f]; at += m - ++k, pivot += 2) {
                double re = work[2 * k];
                double im = work[2 * k + 1];
                if (width == 1) {
                    subtractReal(factor, at, work, k + 1, m - k - 1, re, im);
                } else {
                    subtractComplex(factor, 2 * at, work, 2 * k + 2, 2 * (m - k - 1), re, im);
                }
                work[2 * k] = re * inverseDiagonal[pivot] - im * inverseDiagonal[pivot + 1];
                work[2 * k + 1] = re * inverseDiagonal[pivot + 1] + im * inverseDiagonal[pivot];
            }
            scatter(work, index, first, m, b);
        }
    }

    private double[] backward(double[] factor, int[] known, int[] unknown, double[] y, double[] work) {
        double[] x = new double[y.length];
        for (int f = fronts - 1, first = indices, at = entries / width; f >= 0; f--) {
            int m = sizes[f];
            first -= m;
            gather(y, known, first, 0, pivots[f], work);
            gather(x, unknown, first, pivots[f], m, work);
            for (int k = pivots[f] - 1; k >= 0; k--) {
                at -= m - k - 1;
                if (width == 1) {
                    reduceReal(factor, at, work, k + 1, m - k - 1);
                } else {
                    reduceComplex(factor, 2 * at, work, 2 * k + 2, 2 * (m - k - 1));
                }
            }
            scatter(work, unknown, first, pivots[f], x);
        }
        return x;
    }

    private static void subtractReal(double[] f, int at, double[] w, int first, int count, double re, double im) {
        for (int i = 0; i < count; i++) {
            double entry = f[at + i];
            w[2 * (first + i)] -= entry * re;
            w[2 * (first + i) + 1] -= entry * im;
        }
    }

    private static void subtractComplex(double[] f, int at, double[] w, int first, int length, double re, double im) {
        for (int i = 0; i < length; i += 2) {
            double x = f[at + i];
            double y = f[at + i + 1];
            w[first + i] -= x * re - y * im;
            w[first + i + 1] -= x * im + y * re;
        }
    }

    /** Subtracts from the entry of w before the first the product of the others with a row of the factor. */
    private static void reduceReal(double[] f, int at, double[] w, int first, int count) {
        double re = 0;
        double im = 0;
        for (int i = count - 1; i >= 0; i--) {
            re += f[at + i] * w[2 * (first + i)];
            im += f[at + i] * w[2 * (first + i) + 1];
        }
        w[2 * first - 2] -= re;
        w[2 * first - 1] -= im;
    }

    private static void reduceComplex(double[] f, int at, double[] w, int first, int length) {
        double re = 0;
        double im = 0;
        for (int i = length - 2; i >= 0; i -= 2) {
            double x = f[at + i];
            double y = f[at + i + 1];
            re += x * w[first + i] - y * w[first + i + 1];
            im += x * w[first + i + 1] + y * w[first + i];
        }
        w[first - 2] -= re;
        w[first - 1] -= im;
    }

    private static void gather(double[] v, int[] index, int first, int from, int to, double[] work) {
        for (int i = from; i < to; i++) {
            int at = index[first + i];
            work[2 * i] = v[at];
            work[2 * i + 1] = v[at + 1];
        }
    }

    private static void scatter(double[] work, int[] index, int first, int count, double[] v) {
        for (int i = 0; i < count; i++) {
            int at = index[first + i];
            v[at] = work[2 * i];
            v[at + 1] = work[2 * i + 1];
        }
    }

    /** Makes room for what delayed pivots add. */
    private void reserve(int moreIndices, double moreEntries) {
        if ((double) indices + moreIndices > rows.length) {
            rows = Arrays.copyOf(rows, length(HEADROOM * indices + moreIndices));
            columns = Arrays.copyOf(columns, rows.length);
        }
        if (entries + moreEntries > lower.length) {
            lower = Arrays.copyOf(lower, length(HEADROOM * entries + moreEntries));
            upper = Arrays.copyOf(upper, lower.length);
        }
    }

    private static int length(double wanted) {
        if (wanted > MAX_ARRAY) {
            throw new InvalidProblemException("a sparse factor would need " + Math.round(Double.BYTES * wanted / 1e9)
                    + " GB, and the limit is 17 GB");
        }
        return (int) Math.ceil(wanted);
    }
}
