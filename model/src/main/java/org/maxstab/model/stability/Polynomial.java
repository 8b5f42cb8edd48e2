package org.maxstab.model.stability;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import org.maxstab.linalg.Boundary;

/** A polynomial with integer coefficients, whose stability is decided exactly. */
public final class Polynomial {
    /** The constant one first; the last is not 0. */
    private final BigInteger[] coefficients;

    Polynomial(BigInteger... coefficients) {
        this.coefficients = coefficients;
    }

    /** Returns the polynomial with these images and the least coefficients, by the Chinese remainder theorem. */
    static Polynomial withImages(List<PrimeField> fields, List<long[]> images) {
        BigInteger[] sum = zeros(images.get(0).length);
        BigInteger modulus = BigInteger.ONE;
        for (int k = 0; k < fields.size(); k++) {
            PrimeField field = fields.get(k);
            BigInteger prime = BigInteger.valueOf(field.prime());
            long inverse = field.inverse(modulus.mod(prime).longValue());
            for (int j = 0; j < sum.length; j++) {
                long digit = field.times(
                        BigInteger.valueOf(images.get(k)[j])
                                .subtract(sum[j])
                                .mod(prime)
                                .longValue(),
                        inverse);
                sum[j] = sum[j].add(modulus.multiply(
                        BigInteger.valueOf(2 * digit > field.prime() ? digit - field.prime() : digit)));
            }
            modulus = modulus.multiply(prime);
        }
        return new Polynomial(sum);
    }

    /** Returns whether every root lies strictly inside a line, or a circle of positive radius. */
    public boolean isStable(Boundary boundary) {
        int shift = boundary.offset() == 0 ? 0 : Math.max(0, -PrimeField.lowestBit(boundary.offset()));
        BigInteger denominator = BigInteger.ONE.shiftLeft(shift);
        BigInteger offset = new BigDecimal(boundary.offset())
                .multiply(new BigDecimal(denominator))
                .toBigIntegerExact();
        return isHurwitz(
                boundary.isCircle()
                        ? substituted(offset, offset, denominator, denominator.negate())
                        : substituted(offset, BigInteger.ONE, denominator, BigInteger.ZERO));
    }

    /** Returns (c + dw)^n p((a + bw) / (c + dw)), by Horner's rule. */
    private BigInteger[] substituted(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
        BigInteger[] sum = zeros(coefficients.length);
        BigInteger[] power = zeros(coefficients.length);
        power[0] = BigInteger.ONE;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            multiply(sum, a, b);
            for (int j = 0; j < sum.length; j++) {
                sum[j] = sum[j].add(power[j].multiply(coefficients[k]));
            }
            multiply(power, c, d);
        }
        return sum;
    }

    /** Routh's table without fractions. Each row starts with one of Hurwitz's determinants, and all must be positive. */
    private static boolean isHurwitz(BigInteger[] p) {
        int n = p.length - 1;
        BigInteger sign = BigInteger.valueOf(p[n].signum());
        BigInteger[][] rows = {zeros(n / 2 + 2), zeros(n / 2 + 2)};
        for (int k = 0; k <= n; k++) {
            rows[k % 2][k / 2] = p[n - k].multiply(sign);
            if (rows[k % 2][k / 2].signum() <= 0) {
                return false;
            }
        }
        BigInteger divisor = BigInteger.ONE;
        for (int k = 2; k < n; k++) {
            BigInteger[] upper = rows[0];
            BigInteger[] lower = rows[1];
            BigInteger[] next = zeros(upper.length);
            for (int j = 0; j + 1 < next.length; j++) {
                next[j] = lower[0].multiply(upper[j + 1])
                        .subtract(upper[0].multiply(lower[j + 1]))
                        .divide(divisor);
            }
            if (next[0].signum() <= 0) {
                return false;
            }
            divisor = k > 2 ? upper[0] : BigInteger.ONE;
            rows = new BigInteger[][] {lower, next};
        }
        return true;
    }

    /** Multiplies by a + bw, and drops the highest power. */
    private static void multiply(BigInteger[] p, BigInteger a, BigInteger b) {
        for (int j = p.length - 1; j >= 0; j--) {
            p[j] = p[j].multiply(a).add(j == 0 ? BigInteger.ZERO : p[j - 1].multiply(b));
        }
    }

    private static BigInteger[] zeros(int length) {
        return Collections.nCopies(length, BigInteger.ZERO).toArray(BigInteger[]::new);
    }
}
