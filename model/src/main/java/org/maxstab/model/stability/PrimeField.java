package org.maxstab.model.stability;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.maxstab.spi.Budget;

/** Linear algebra on the integers modulo a prime, in which every double has an exact image. Matrices are overwritten. */
record PrimeField(long prime) {
    /** Each prime has more bits than this, and the product of two residues fits in a long. */
    static final int BITS = 30;

    private static final long FIRST_CANDIDATE = 2_000_000_000L;
    private static final int CANDIDATES = 60_000;
    private static final List<PrimeField> ALL = sieve();

    /** Returns some thousands of fields. */
    static List<PrimeField> all() {
        return ALL;
    }

    /** Returns the exponent of a nonzero number's lowest bit. */
    static int lowestBit(double value) {
        return Math.getExponent(value)
                - 52
                + Long.numberOfTrailingZeros((long) Math.scalb(value, 52 - Math.getExponent(value)));
    }

    long of(double value) {
        return value == 0
                ? 0
                : times(
                        Math.floorMod((long) Math.scalb(value, -lowestBit(value)), prime),
                        powerOfTwo(lowestBit(value)));
    }

    long powerOfTwo(int exponent) {
        return power(exponent < 0 ? (prime + 1) / 2 : 2, Math.abs(exponent));
    }

    long times(long a, long b) {
        return a * b % prime;
    }

    long inverse(long a) {
        return power(a, prime - 2);
    }

    /** Subtracts a multiple of one vector from another that is no shorter. */
    void subtract(long[] from, long factor, long[] other) {
        for (int j = 0; factor != 0 && j < other.length; j++) {
            from[j] = other[j] == 0 ? from[j] : (from[j] + (prime - factor) * other[j]) % prime;
        }
    }

    long[] scaled(long[] vector, long factor) {
        return Arrays.stream(vector).map(entry -> times(entry, factor)).toArray();
    }

    /**
     * Eliminates below the diagonal of the leading square, or above it too, and returns its determinant; nothing if the
     * budget ends.
     */
    OptionalLong eliminate(long[][] rows, boolean aboveToo, Budget budget) {
        long determinant = 1;
        for (int k = 0; k < rows.length && budget.remains(); k++) {
            int pivot = pivot(rows, k, k);
            if (pivot < 0) {
                return OptionalLong.of(0);
            }
            Collections.swap(Arrays.asList(rows), k, pivot);
            determinant = times(determinant, pivot == k ? rows[k][k] : prime - rows[k][k]);
            rows[k] = scaled(rows[k], inverse(rows[k][k]));
            for (int i = aboveToo ? 0 : k; i < rows.length; i++) {
                subtract(rows[i], i == k ? 0 : rows[i][k], rows[k]);
            }
        }
        return budget.remains() ? OptionalLong.of(determinant) : OptionalLong.empty();
    }

    /** Returns det(zI - A), the constant coefficient first, from the Hessenberg form. */
    long[] characteristic(long[][] a) {
        int n = a.length;
        toHessenberg(a);
        long[][] leading = new long[n + 1][];
        leading[0] = new long[] {1};
        for (int k = 0; k < n; k++) {
            leading[k + 1] = new long[k + 2];
            System.arraycopy(leading[k], 0, leading[k + 1], 1, k + 1);
            long product = 1;
            for (int i = k; i >= 0; i--) {
                subtract(leading[k + 1], times(product, a[i][k]), leading[i]);
                product = i == 0 ? 0 : times(product, a[i][i - 1]);
            }
        }
        return leading[n];
    }

    /** Returns the monic greatest common divisor of a monic polynomial and another. */
    long[] commonDivisor(long[] monic, long[] other) {
        long[] rest = other.clone();
        int degree = monic.length - 1;
        for (int top = rest.length - 1; top >= degree; top--) {
            long[] shifted = new long[top + 1];
            System.arraycopy(monic, 0, shifted, top - degree, monic.length);
            subtract(rest, rest[top], shifted);
        }
        int length = rest.length;
        while (length > 0 && rest[length - 1] == 0) {
            length--;
        }
        return length == 0
                ? monic
                : commonDivisor(scaled(Arrays.copyOf(rest, length), inverse(rest[length - 1])), monic);
    }

    private void toHessenberg(long[][] a) {
        for (int k = 1; k < a.length; k++) {
            int pivot = pivot(a, k, k - 1);
            if (pivot < 0) {
                continue;
            }
            Collections.swap(Arrays.asList(a), k, pivot);
            for (long[] row : a) {
                long entry = row[k];
                row[k] = row[pivot];
                row[pivot] = entry;
            }
            long inverse = inverse(a[k][k - 1]);
            for (int i = k + 1; i < a.length; i++) {
                long factor = times(a[i][k - 1], inverse);
                subtract(a[i], factor, a[k]);
                for (long[] row : a) {
                    row[k] = (row[k] + factor * row[i]) % prime;
                }
            }
        }
    }

    private static int pivot(long[][] rows, int firstRow, int column) {
        return IntStream.range(firstRow, rows.length)
                .filter(i -> rows[i][column] != 0)
                .findFirst()
                .orElse(-1);
    }

    private long power(long base, long exponent) {
        long power = 1;
        for (long square = base, rest = exponent; rest > 0; square = times(square, square), rest /= 2) {
            power = rest % 2 == 1 ? times(power, square) : power;
        }
        return power;
    }

    private static List<PrimeField> sieve() {
        boolean[] composite = new boolean[CANDIDATES];
        for (long divisor = 2; divisor * divisor <= FIRST_CANDIDATE + CANDIDATES; divisor++) {
            for (long k = Math.floorMod(-FIRST_CANDIDATE, divisor); k < CANDIDATES; k += divisor) {
                composite[(int) k] = true;
            }
        }
        return IntStream.range(0, CANDIDATES)
                .filter(k -> !composite[k])
                .mapToObj(k -> new PrimeField(FIRST_CANDIDATE + k))
                .toList();
    }
}
