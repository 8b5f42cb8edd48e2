package org.maxstab.coefficients;

import java.util.Arrays;
import java.util.Optional;
import org.maxstab.Complex;

/**
 * A small matrix of discs in the complex plane. Each operation encloses its exact result for all entries in them. The
 * centres have twice the precision of a double, so that what cancels under a large gain is still known to the last bit.
 */
final class DiscMatrix {
    private static final double EPSILON = Math.ulp(1.0);

    /** More than the relative error of one operation on centres. */
    private static final double WIDE_EPSILON = 8 * EPSILON * EPSILON;

    /** Each of Newton's steps squares the residual of an inverse. */
    private static final int MAX_REFINEMENTS = 6;

    /** The square of a residual this small is lost in the rounding of the centres. */
    private static final double REFINED = 1e-15;

    final int rows;
    final int columns;
    private final double[][] re;
    private final double[][] im;

    /** What the centres have beyond the doubles above. */
    private final double[][] reTail;

    private final double[][] imTail;
    private final double[][] radius;

    /** Creates a zero matrix. */
    DiscMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        this.re = new double[rows][columns];
        this.im = new double[rows][columns];
        this.reTail = new double[rows][columns];
        this.imTail = new double[rows][columns];
        this.radius = new double[rows][columns];
    }

    Complex centre(int row, int column) {
        return new Complex(re[row][column], im[row][column]);
    }

    /** Returns a bound on an entry's modulus. */
    double magnitude(int row, int column) {
        return (modulus(row, column) + radius[row][column]) * (1 + 4 * EPSILON);
    }

    /** Adds a disc to an entry. */
    void add(int row, int column, Complex centre, double spread) {
        double size = modulus(row, column) + Math.abs(centre.re()) + Math.abs(centre.im());
        accumulate(re[row], reTail[row], column, centre.re(), 0);
        accumulate(im[row], imTail[row], column, centre.im(), 0);
        radius[row][column] = (radius[row][column] + spread) * (1 + 2 * EPSILON) + WIDE_EPSILON * size;
    }

    DiscMatrix times(DiscMatrix other) {
        DiscMatrix product = new DiscMatrix(rows, other.columns);
        double operations = 2.0 * (columns + 4);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                double size = modulus(i, k);
                for (int j = 0; j < other.columns; j++) {
                    product.addProduct(i, j, this, k, other);
                    double otherSize = other.modulus(k, j);
                    double spread = size * other.radius[k][j] + radius[i][k] * (otherSize + other.radius[k][j]);
                    product.radius[i][j] += spread + operations * (EPSILON * spread + WIDE_EPSILON * size * otherSize);
                }
            }
        }
        return product;
    }

    /** Returns I + sign times this, for a sign of 1 or -1. */
    DiscMatrix addedToIdentity(int sign) {
        DiscMatrix sum = new DiscMatrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                sum.add(i, j, centre(i, j).times(sign), radius[i][j]);
                sum.add(i, j, new Complex(reTail[i][j], imTail[i][j]).times(sign), 0);
            }
            sum.add(i, i, Complex.ONE, 0);
        }
        return sum;
    }

    /**
     * Encloses the inverses, or returns nothing if a matrix in the discs may be singular. With Y near the inverse and
     * |I - Y M| at most Z, the inverse of M differs from Y by at most (Z + Z^2 + ...) |Y|.
     *
     * @param multipliedFromLeft whether a large matrix will multiply the inverse from the left, or else from the right.
     *     The refinement leaves its errors on the other side, where they are not magnified.
     */
    Optional<DiscMatrix> inverse(boolean multipliedFromLeft) {
        DiscMatrix inverse = new DiscMatrix(rows, rows);
        eliminate(inverse);
        for (int step = 0; step < MAX_REFINEMENTS; step++) {
            DiscMatrix defect = (multipliedFromLeft ? times(inverse) : inverse.times(this)).addedToIdentity(-1);
            inverse = multipliedFromLeft
                    ? inverse.times(defect.addedToIdentity(1))
                    : defect.addedToIdentity(1).times(inverse);
            Arrays.stream(inverse.radius).forEach(row -> Arrays.fill(row, 0));
            if (defect.largestCentre() < REFINED) {
                break;
            }
        }
        DiscMatrix residual = inverse.times(this).addedToIdentity(-1);
        DiscMatrix series = new DiscMatrix(rows, rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < rows; j++) {
                series.radius[i][j] = residual.magnitude(i, j);
            }
        }
        if (!sumPowers(series.radius)) {
            return Optional.empty();
        }
        System.arraycopy(series.times(inverse).radius, 0, inverse.radius, 0, rows);
        return Optional.of(inverse);
    }

    private double largestCentre() {
        double largest = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                largest = Math.max(largest, modulus(i, j));
            }
        }
        return largest;
    }

    /** Adds the product of the centres a(i, k) and b(k, j) to that of entry (i, j). */
    private void addProduct(int i, int j, DiscMatrix a, int k, DiscMatrix b) {
        addProduct(re[i], reTail[i], j, a.re[i][k], a.reTail[i][k], b.re[k][j], b.reTail[k][j]);
        if (a.im[i][k] != 0 || b.im[k][j] != 0) {
            addProduct(re[i], reTail[i], j, -a.im[i][k], -a.imTail[i][k], b.im[k][j], b.imTail[k][j]);
            addProduct(im[i], imTail[i], j, a.re[i][k], a.reTail[i][k], b.im[k][j], b.imTail[k][j]);
            addProduct(im[i], imTail[i], j, a.im[i][k], a.imTail[i][k], b.re[k][j], b.reTail[k][j]);
        }
    }

    private static void addProduct(
            double[] heads, double[] tails, int j, double a, double aTail, double b, double bTail) {
        double product = a * b;
        accumulate(heads, tails, j, product, Math.fma(a, b, -product) + a * bTail + aTail * b);
    }

    /** Adds a number, given as a head and a tail, to entry j of a row. */
    private static void accumulate(double[] heads, double[] tails, int j, double head, double tail) {
        double sum = heads[j] + head;
        double rest = sumError(heads[j], head, sum) + tails[j] + tail;
        heads[j] = sum + rest;
        tails[j] = sumError(sum, rest, heads[j]);
    }

    /** Returns exactly what the rounded sum of a and b lacks. */
    private static double sumError(double a, double b, double sum) {
        double part = sum - a;
        return (a - (sum - part)) + (b - part);
    }

    /** Returns the sign of the determinant of the centres, which are real. */
    double determinantSign() {
        return eliminate(new DiscMatrix(rows, rows));
    }

    /** Writes the inverse of the centres into a zero matrix, by Gauss-Jordan; returns the sign of the real pivots. */
    private double eliminate(DiscMatrix inverse) {
        DiscMatrix work = new DiscMatrix(rows, rows);
        for (int i = 0; i < rows; i++) {
            work.re[i] = re[i].clone();
            work.im[i] = im[i].clone();
            inverse.re[i][i] = 1;
        }
        double sign = 1;
        for (int k = 0; k < rows; k++) {
            int pivot = k;
            for (int i = k + 1; i < rows; i++) {
                pivot = work.modulus(i, k) > work.modulus(pivot, k) ? i : pivot;
            }
            sign *= Math.signum(work.re[pivot][k]) * (pivot == k ? 1 : -1);
            Complex reciprocal = Complex.ONE.dividedBy(work.centre(pivot, k));
            work.raiseRow(pivot, k, reciprocal);
            inverse.raiseRow(pivot, k, reciprocal);
            for (int i = 0; i < rows; i++) {
                if (i != k) {
                    Complex factor = work.centre(i, k);
                    work.subtractRow(i, factor, k);
                    inverse.subtractRow(i, factor, k);
                }
            }
        }
        return sign;
    }

    /** Swaps a row into a place, and scales it. */
    private void raiseRow(int from, int to, Complex factor) {
        for (int j = 0; j < columns; j++) {
            Complex scaled = centre(from, j).times(factor);
            re[from][j] = re[to][j];
            im[from][j] = im[to][j];
            re[to][j] = scaled.re();
            im[to][j] = scaled.im();
        }
    }

    private void subtractRow(int target, Complex factor, int source) {
        for (int j = 0; j < columns; j++) {
            re[target][j] -= factor.re() * re[source][j] - factor.im() * im[source][j];
            im[target][j] -= factor.re() * im[source][j] + factor.im() * re[source][j];
        }
    }

    /**
     * Replaces a nonnegative Z by at least Z + Z^2 + ..., and returns whether that converges. This is Kleene's
     * algorithm; every step is monotone, so rounding each one up keeps a bound.
     */
    private static boolean sumPowers(double[][] z) {
        for (int k = 0; k < z.length; k++) {
            if (!(z[k][k] < 1)) {
                return false;
            }
            double loops = 1 / (1 - z[k][k]);
            double[] onward = z[k].clone();
            for (double[] row : z) {
                double through = row[k] * loops;
                for (int j = 0; j < row.length; j++) {
                    row[j] = (row[j] + through * onward[j]) * (1 + 4 * EPSILON);
                }
            }
        }
        return true;
    }

    private double modulus(int row, int column) {
        return im[row][column] == 0 ? Math.abs(re[row][column]) : Math.hypot(re[row][column], im[row][column]);
    }
}
