package org.maxstab.maximizers.support;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * The one point at which some coordinates are held and some supports are equal. It is found in floating point with a
 * proved error, and in integers where that error is too large to decide a question.
 *
 * @param origin a point nearby, with the held coordinates
 * @param free the other coordinates
 * @param supports one more than there are free coordinates
 */
record Intersection(double[] origin, int[] free, Support[] supports) {
    /** An error above this fraction of the distance from the origin would loosen the bound noticeably. */
    private static final double ACCURACY = 1e-9;

    /** An error of this many ulps is accepted anyway. */
    private static final double ULPS = 256;

    /** The point is within the error of x in each coordinate. */
    record Location(double[] x, double error) {}

    /** The free coordinates, as fractions with one positive denominator. */
    private record Fractions(BigInteger[] numerators, BigInteger denominator) {}

    Location locate() {
        Location quick = inFloatingPoint();
        if (quick != null) {
            return quick;
        }
        Fractions exact = inIntegers();
        double[] x = origin.clone();
        for (int j = 0; j < free.length; j++) {
            x[free[j]] = new BigDecimal(exact.numerators[j])
                    .divide(new BigDecimal(exact.denominator), MathContext.DECIMAL128)
                    .doubleValue();
        }
        return new Location(x, 2 * Math.ulp(Vectors.largest(x)));
    }

    /** Returns whether another support is strictly below these at the point, in exact arithmetic. */
    boolean isAbove(Support other) {
        Fractions exact = inIntegers();
        BigInteger[] row = difference(other, last().affinePart());
        BigInteger sum = row[free.length].multiply(exact.denominator);
        for (int j = 0; j < free.length; j++) {
            sum = sum.add(row[j].multiply(exact.numerators[j]));
        }
        return sum.signum() < 0;
    }

    private Support last() {
        return supports[free.length];
    }

    /** With Y near the inverse of the slopes A, the error is at most |Y| |residual| / (1 - |I - Y A|). */
    private @Nullable Location inFloatingPoint() {
        int n = free.length;
        double[][] slopes = new double[n][n];
        double[] gaps = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                slopes[i][j] = supports[i].slopeOver(last(), free[j]);
            }
            gaps[i] = last().at(origin) - supports[i].at(origin);
        }
        double[][] inverse = inverse(slopes);
        double[] x = origin.clone();
        double distance = 0;
        for (int j = 0; j < n; j++) {
            x[free[j]] += Vectors.realDot(inverse[j], gaps);
            distance = Math.max(distance, Math.abs(x[free[j]] - last().centre()[free[j]]));
        }
        for (int i = 0; i < n; i++) {
            gaps[i] = Math.abs(last().at(x) - supports[i].at(x)) + last().errorAt(x) + supports[i].errorAt(x);
        }
        double maxDefect = 0.25; // Of |I - Y A|: the factor 2 then covers the denominator and the rounding here.
        double error = 0;
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += Math.abs(inverse[j][i]) * gaps[i];
            }
            error = Math.max(error, defect(inverse[j], j, slopes) < maxDefect ? 2 * sum : Double.NaN);
        }
        boolean isAccurate = error <= ACCURACY * distance + ULPS * Math.ulp(Vectors.largest(x));
        return isAccurate && Double.isFinite(error) ? new Location(x, error) : null;
    }

    /** Returns a bound on the sum of the moduli of one row of I - Y A. */
    private double defect(double[] inverseRow, int row, double[][] slopes) {
        double defect = 0;
        for (int j = 0; j < free.length; j++) {
            double entry = j == row ? -1 : 0;
            for (int i = 0; i < free.length; i++) {
                entry += inverseRow[i] * slopes[i][j];
                double rounding = (free.length + 1) * Rounding.EPSILON * Math.abs(slopes[i][j]);
                defect += Math.abs(inverseRow[i]) * (rounding + supports[i].slopeError(last(), free[j]));
            }
            defect += Math.abs(entry);
        }
        return defect;
    }

    /** Gauss-Jordan elimination; at these sizes a native call would cost more. */
    private static double[][] inverse(double[][] matrix) {
        int n = matrix.length;
        double[][] rows = new double[n][];
        for (int i = 0; i < n; i++) {
            rows[i] = Arrays.copyOf(matrix[i], 2 * n);
            rows[i][n + i] = 1;
        }
        for (int k = 0; k < n; k++) {
            int pivot = k;
            for (int i = k + 1; i < n; i++) {
                pivot = Math.abs(rows[i][k]) > Math.abs(rows[pivot][k]) ? i : pivot;
            }
            Collections.swap(Arrays.asList(rows), k, pivot);
            Vectors.scale(rows[k], 1 / rows[k][k]);
            for (int i = 0; i < n; i++) {
                if (i != k) {
                    Vectors.addScaled(rows[i], -rows[i][k], rows[k]);
                }
            }
        }
        Arrays.setAll(rows, i -> Arrays.copyOfRange(rows[i], n, 2 * n));
        return rows;
    }

    /** Bareiss's elimination, in which every division is exact. A vertex's equations are never singular. */
    private Fractions inIntegers() {
        int n = free.length;
        BigDecimal[] reference = last().affinePart();
        BigInteger[][] rows = new BigInteger[n][];
        Arrays.setAll(rows, i -> difference(supports[i], reference));
        BigInteger previous = BigInteger.ONE;
        for (int k = 0; k < n; k++) {
            int pivot = k;
            while (rows[pivot][k].signum() == 0) {
                pivot++;
            }
            Collections.swap(Arrays.asList(rows), k, pivot);
            for (int i = 0; i < n; i++) {
                for (int j = k + 1; j <= n && i != k; j++) {
                    rows[i][j] = rows[i][j]
                            .multiply(rows[k][k])
                            .subtract(rows[i][k].multiply(rows[k][j]))
                            .divide(previous);
                }
            }
            previous = rows[k][k];
        }
        boolean isPositive = previous.signum() > 0;
        BigInteger[] numerators = new BigInteger[n];
        Arrays.setAll(numerators, j -> isPositive ? rows[j][n].negate() : rows[j][n]);
        return new Fractions(numerators, previous.abs());
    }

    /** Returns a positive multiple of support - reference, as integer coefficients of the free coordinates and of 1. */
    private BigInteger[] difference(Support support, BigDecimal[] reference) {
        BigDecimal[] own = support.affinePart();
        BigDecimal[] row = new BigDecimal[free.length + 1];
        BigDecimal constant = own[origin.length].subtract(reference[origin.length]);
        for (int side = 0, next = 0; side < origin.length; side++) {
            BigDecimal slope = own[side].subtract(reference[side]);
            if (next < free.length && free[next] == side) {
                row[next++] = slope;
            } else {
                constant = constant.add(slope.multiply(new BigDecimal(origin[side])));
            }
        }
        row[free.length] = constant;
        int scale = Arrays.stream(row).mapToInt(BigDecimal::scale).max().orElseThrow();
        return Arrays.stream(row).map(c -> c.setScale(scale).unscaledValue()).toArray(BigInteger[]::new);
    }
}
