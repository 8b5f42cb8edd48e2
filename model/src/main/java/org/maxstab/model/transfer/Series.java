package org.maxstab.model.transfer;

import java.util.Arrays;
import org.maxstab.Complex;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * A function on the disc |t| &le; 1, as a polynomial with a bound on its error.
 *
 * @param coefficients complex, from the constant one up
 */
record Series(double[] coefficients, double error) {
    static final Series ZERO = new Series(new double[2], 0);
    static final Series ONE = new Series(new double[] {1, 0}, 0);

    /** Returns this plus or minus a product. What exceeds the length of the longest of the three joins the error. */
    Series plusProduct(int sign, Series first, Series second) {
        double[] a = first.coefficients;
        double[] b = second.coefficients;
        int length = Math.max(coefficients.length, Math.max(a.length, b.length));
        double[] sum = Arrays.copyOf(coefficients, length + Math.min(a.length, b.length));
        for (int i = 0; i < a.length; i += 2) {
            for (int j = 0; j < b.length; j += 2) {
                sum[i + j] += sign * (a[i] * b[j] - a[i + 1] * b[j + 1]);
                sum[i + j + 1] += sign * (a[i] * b[j + 1] + a[i + 1] * b[j]);
            }
        }
        double dropped = new Series(Arrays.copyOfRange(sum, length, sum.length), 0).size();
        double inherited = first.error * (second.size() + second.error) + first.size() * second.error;
        double rounding = Rounding.unit(length) * (size() + first.size() * second.size()) + Rounding.TINY;
        return new Series(Arrays.copyOf(sum, length), error + dropped + inherited + rounding);
    }

    /** Adds the rounding of a value, and of a sum of this many multiples of such values, to the error. */
    Series forEvaluation(int summands) {
        return new Series(coefficients, error + (coefficients.length + summands) * Rounding.unit(1) * size());
    }

    /** Returns a bound on the polynomial's modulus. */
    double size() {
        double size = 0;
        for (double part : coefficients) {
            size += Math.abs(part);
        }
        return size;
    }

    /** Returns the polynomial's value, given enough conjugated powers of t. */
    Complex value(double[] conjugatePowers) {
        return Vectors.dot(coefficients, conjugatePowers).conjugate();
    }

    /** Returns a bound on the polynomial's second derivative, where |t| is at most this. */
    double curvature(double reach) {
        double sum = 0;
        for (int k = coefficients.length / 2 - 1; k >= 2; k--) {
            sum = sum * reach + k * (k - 1) * (Math.abs(coefficients[2 * k]) + Math.abs(coefficients[2 * k + 1]));
        }
        return sum;
    }

    /** Returns the function whose value at the conjugate of t is the conjugate of this one's at t. */
    Series mirrored() {
        return new Series(Vectors.conjugate(coefficients), error);
    }
}
