package org.maxstab.model.dense;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxstab.Region;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;

/**
 * The determinant and the adjugate of sI - scale A(x), as polynomials in s and x.
 *
 * <p>When each parameter moves one term of rank one, both are affine in each parameter alone. So they are sums over
 * subsets S of the parameters, of the product of the x_j in S times a polynomial in s. The coefficients are computed in
 * exact integer arithmetic and rounded once, so each is correct to one rounding, and a zero is a true zero.
 *
 * <p>For the unit disc, every polynomial p(z) is replaced by (1 - s)^n p((1 + s) / (1 - s)), whose roots are in the left
 * half-plane exactly when those of p are in the disc.
 *
 * @param size n
 * @param scale a power of two that brings the matrix near unit size
 * @param subsets the bit masks of the subsets whose coefficients are not all zero
 * @param determinant the coefficient of s^k for the subset at position p is at p (n + 1) + k
 * @param adjugate the same layout, for entry (i, j) at index i + j n
 */
public record CharacteristicTable(int size, double scale, int[] subsets, double[] determinant, double[][] adjugate) {
    private static final int MAX_PARAMETERS = 6;

    /** The most products of long integers that a table may take: about a second's work. */
    private static final double MAX_WORK = 6e6;

    /** The most bits of an entry, once all are integers. */
    private static final int MAX_BITS = 600;

    /** Returns the work that a table takes, in products of long integers; infinite if the family has none. */
    public static double work(PencilFamily family) {
        if (!family.isSquare() || family.g() != null || family.dimension() > MAX_PARAMETERS) {
            return Double.POSITIVE_INFINITY;
        }
        double work = Math.scalb(Math.pow(family.rows(), 4), family.dimension());
        boolean applies = work <= MAX_WORK
                && family.isAffine()
                && family.base().isReal()
                && isMultiAffine(family)
                && new Integers(family).bits() <= MAX_BITS;
        return applies ? work : Double.POSITIVE_INFINITY;
    }

    /** Returns the table of a family whose {@link #work} is finite. */
    public static CharacteristicTable of(PencilFamily family, Region region) {
        boolean disc = region == Region.UNIT_DISC;
        int n = family.rows();
        Integers integers = new Integers(family);
        BigInteger[][][] exact = new BigInteger[1 << family.dimension()][][];
        Arrays.setAll(exact, corner -> leverrier(integers.at(corner), n));
        for (int corner = 0; disc && corner < exact.length; corner++) {
            for (int entry = 0; entry <= n * n; entry++) {
                exact[corner][entry] = bilinear(exact[corner][entry], integers.shift, entry == n * n ? 0 : 1);
            }
        }
        for (int bit = 1; bit < exact.length; bit *= 2) {
            for (int subset = bit; subset < exact.length; subset = (subset + 1) | bit) {
                subtract(exact[subset], exact[subset ^ bit]);
            }
        }
        int[] subsets = IntStream.range(0, exact.length)
                .filter(s -> Arrays.stream(exact[s]).flatMap(Arrays::stream).anyMatch(c -> c.signum() != 0))
                .toArray();
        double largest = Vectors.largest(family.base().data());
        int exponent = largest == 0 || disc ? 0 : -Math.getExponent(largest);
        double[][] rounded = new double[n * n + 1][subsets.length * (n + 1)];
        for (int entry = 0; entry <= n * n; entry++) {
            int degree = entry == n * n ? n : n - 1;
            for (int p = 0; p < subsets.length; p++) {
                for (int k = 0; k <= n; k++) {
                    int power = disc ? n : degree - k;
                    rounded[entry][p * (n + 1) + k] =
                            round(exact[subsets[p]][entry][k], power * (exponent - integers.shift));
                }
            }
        }
        return new CharacteristicTable(
                n, Math.scalb(1.0, exponent), subsets, rounded[n * n], Arrays.copyOf(rounded, n * n));
    }

    private static boolean isMultiAffine(PencilFamily family) {
        boolean[] taken = new boolean[family.dimension()];
        for (PencilFamily.Term term : family.terms()) {
            double[] slopes = term.coefficient().gradient(new double[taken.length]);
            int[] moved =
                    IntStream.range(0, taken.length).filter(j -> slopes[j] != 0).toArray();
            if (!term.left().isReal() || (term.right() != null && !term.right().isReal())) {
                return false;
            }
            if (moved.length > 0) {
                if (moved.length > 1 || taken[moved[0]] || !isRankOne(term)) {
                    return false;
                }
                taken[moved[0]] = true;
            }
        }
        return true;
    }

    /** Only a rank that is one exactly counts: a single column times a row, or a single nonzero row or column. */
    private static boolean isRankOne(PencilFamily.Term term) {
        Dense left = term.left();
        return nonzeroColumns(left) <= 1 || nonzeroColumns(left.transpose()) <= 1;
    }

    private static long nonzeroColumns(Dense matrix) {
        return matrix.columnList().stream().filter(v -> Vectors.largest(v) > 0).count();
    }

    /** The recurrence of Faddeev and LeVerrier. Returns the entries of the adjugate, and last the determinant. */
    private static BigInteger[][] leverrier(BigInteger[] a, int n) {
        BigInteger[][] result = new BigInteger[n * n + 1][n + 1];
        Arrays.stream(result).forEach(row -> Arrays.fill(row, BigInteger.ZERO));
        BigInteger[] m = new BigInteger[n * n];
        Arrays.fill(m, BigInteger.ZERO);
        result[n * n][n] = BigInteger.ONE;
        for (int k = 1; k <= n; k++) {
            for (int i = 0; i < n; i++) {
                m[i * (n + 1)] = m[i * (n + 1)].add(result[n * n][n - k + 1]);
            }
            for (int entry = 0; entry < n * n; entry++) {
                result[entry][n - k] = m[entry];
            }
            m = product(a, m, n, n);
            BigInteger trace = BigInteger.ZERO;
            for (int i = 0; i < n; i++) {
                trace = trace.add(m[i * (n + 1)]);
            }
            result[n * n][n - k] = trace.divide(BigInteger.valueOf(-k));
        }
        return result;
    }

    /** Takes the coefficients of a polynomial in 2^shift z, times 2^(shift lift), to those of its image in s. */
    private static BigInteger[] bilinear(BigInteger[] coefficients, int shift, int lift) {
        int n = coefficients.length - 1;
        BigInteger[] image = new BigInteger[n + 1];
        Arrays.fill(image, BigInteger.ZERO);
        for (int k = 0; k <= n; k++) {
            long[] factor = new long[n + 1];
            factor[0] = 1;
            for (int step = 0; step < n; step++) {
                for (int j = n; j > 0; j--) {
                    factor[j] += step < k ? factor[j - 1] : -factor[j - 1];
                }
            }
            BigInteger coefficient = coefficients[k].shiftLeft(shift * (k + lift));
            for (int j = 0; j <= n; j++) {
                image[j] = image[j].add(coefficient.multiply(BigInteger.valueOf(factor[j])));
            }
        }
        return image;
    }

    private static BigInteger[] product(BigInteger[] a, BigInteger[] b, int n, int inner) {
        BigInteger[] product = new BigInteger[n * n];
        Arrays.fill(product, BigInteger.ZERO);
        for (int entry = 0; entry < n * n; entry++) {
            for (int k = 0; k < inner; k++) {
                product[entry] = product[entry].add(a[entry % n + k * n].multiply(b[k + entry / n * inner]));
            }
        }
        return product;
    }

    private static void subtract(BigInteger[][] from, BigInteger[][] other) {
        for (int entry = 0; entry < from.length; entry++) {
            for (int k = 0; k < from[entry].length; k++) {
                from[entry][k] = from[entry][k].subtract(other[entry][k]);
            }
        }
    }

    /** Returns value 2^exponent. A nonzero value that would underflow becomes NaN, so that it proves nothing. */
    private static double round(BigInteger value, int exponent) {
        int excess = Math.max(0, value.bitLength() - 100);
        double rounded = Math.scalb(value.shiftRight(excess).doubleValue(), exponent + excess);
        return value.signum() != 0 && Math.abs(rounded) < Double.MIN_NORMAL ? Double.NaN : rounded;
    }

    /** A family times the power of two, 2^shift, that makes every entry an integer at the corners of [0, 1]^d. */
    private static final class Integers {
        private final PencilFamily family;
        private final int shift;

        Integers(PencilFamily family) {
            this.family = family;
            int needed = shiftOf(family.base().data());
            for (PencilFamily.Term term : family.terms()) {
                needed = Math.max(
                        needed,
                        factors(term).stream().mapToInt(Integers::shiftOf).sum());
            }
            this.shift = needed;
        }

        int bits() {
            return Arrays.stream(at((1 << family.dimension()) - 1))
                    .mapToInt(BigInteger::bitLength)
                    .max()
                    .orElse(0);
        }

        BigInteger[] at(int corner) {
            int n = family.rows();
            BigInteger[] sum = integers(family.base().realParts(), shift);
            for (PencilFamily.Term term : family.terms()) {
                List<double[]> factors = factors(term);
                int leftShift = shiftOf(factors.get(1));
                int rightShift = shiftOf(factors.get(2));
                BigInteger[] slopes = integers(factors.get(0), shift - leftShift - rightShift);
                BigInteger value = slopes[family.dimension()];
                for (int j = 0; j < family.dimension(); j++) {
                    value = (corner >> j & 1) == 0 ? value : value.add(slopes[j]);
                }
                BigInteger[] matrix = product(
                        integers(factors.get(1), leftShift),
                        integers(factors.get(2), rightShift),
                        n,
                        term.left().columns());
                for (int entry = 0; entry < sum.length; entry++) {
                    sum[entry] = sum[entry].add(matrix[entry].multiply(value));
                }
            }
            return sum;
        }

        /** Returns the coefficient's slopes followed by its constant, the left factor, and the right factor. */
        private List<double[]> factors(PencilFamily.Term term) {
            double[] origin = new double[family.dimension()];
            double[] coefficient = Arrays.copyOf(term.coefficient().gradient(origin), origin.length + 1);
            coefficient[origin.length] = term.coefficient().value(origin);
            Dense right = term.right() == null ? Dense.identity(family.rows()) : term.right();
            return List.of(coefficient, term.left().realParts(), right.realParts());
        }

        private static int shiftOf(double[] values) {
            int shift = 0;
            for (double value : values) {
                if (value != 0) {
                    shift = Math.max(shift, 52 - Math.getExponent(value) - Long.numberOfTrailingZeros(mantissa(value)));
                }
            }
            return shift;
        }

        private static BigInteger[] integers(double[] values, int shift) {
            return Arrays.stream(values)
                    .mapToObj(v -> BigInteger.valueOf(mantissa(v)).shiftLeft(shift + Math.getExponent(v) - 52))
                    .toArray(BigInteger[]::new);
        }

        private static long mantissa(double value) {
            return (long) Math.scalb(value, 52 - Math.getExponent(value));
        }
    }
}
