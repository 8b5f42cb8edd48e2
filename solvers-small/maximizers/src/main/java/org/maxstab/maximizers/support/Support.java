package org.maxstab.maximizers.support;

import java.math.BigDecimal;
import org.maxstab.linalg.Rounding;

/**
 * The quadratic q(x) = value + gradient (x - centre) + (gamma / 2) |x - centre|^2.
 *
 * @param allowance how far rounding may have put a score above what q allows
 */
record Support(double[] centre, double value, double[] gradient, double gamma, double allowance) {
    double at(double[] x) {
        double sum = value;
        for (int j = 0; j < x.length; j++) {
            double step = x[j] - centre[j];
            sum += step * (gradient[j] + gamma / 2 * step);
        }
        return sum;
    }

    /** Returns a bound on the rounding error of {@link #at}. */
    double errorAt(double[] x) {
        double size = Math.abs(value);
        for (int j = 0; j < x.length; j++) {
            double step = Math.abs(x[j] - centre[j]);
            size += step * (Math.abs(gradient[j]) + gamma / 2 * step);
        }
        return (x.length + 4) * (Rounding.EPSILON * size + Double.MIN_NORMAL);
    }

    /** Returns a bound on q within a distance of x in each coordinate. */
    double highestNear(double[] x, double distance) {
        double rise = 0;
        for (int j = 0; j < x.length; j++) {
            rise += distance * (Math.abs(gradient[j]) + gamma * (Math.abs(x[j] - centre[j]) + distance));
        }
        return at(x) + (errorAt(x) + 2 * rise);
    }

    /** Returns the constant derivative of this minus another support of the same gamma. */
    double slopeOver(Support other, int side) {
        return gradient[side] - other.gradient[side] + gamma * (other.centre[side] - centre[side]);
    }

    /** Returns a bound on the rounding error of {@link #slopeOver}. */
    double slopeError(Support other, int side) {
        double size =
                Math.abs(gradient[side] - other.gradient[side]) + gamma * Math.abs(other.centre[side] - centre[side]);
        return 2 * Rounding.EPSILON * size + Double.MIN_NORMAL;
    }

    /** Returns the exact coefficients of the affine function q(x) - (gamma / 2) |x|^2, the constant last. */
    BigDecimal[] affinePart() {
        BigDecimal[] coefficients = new BigDecimal[centre.length + 1];
        BigDecimal constant = new BigDecimal(value);
        BigDecimal half = new BigDecimal(gamma).multiply(new BigDecimal("0.5"));
        for (int j = 0; j < centre.length; j++) {
            BigDecimal point = new BigDecimal(centre[j]);
            BigDecimal pull = half.multiply(point);
            BigDecimal mean = new BigDecimal(gradient[j]).subtract(pull);
            coefficients[j] = mean.subtract(pull);
            constant = constant.subtract(mean.multiply(point));
        }
        coefficients[centre.length] = constant;
        return coefficients;
    }
}
