package org.maxstab;

/**
 * A complex number.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
    /** Zero. */
    public static final Complex ZERO = new Complex(0, 0);

    /** One. */
    public static final Complex ONE = new Complex(1, 0);

    /** Returns the modulus. */
    public double abs() {
        return Math.hypot(re, im);
    }

    /** Returns the complex conjugate. */
    public Complex conjugate() {
        return new Complex(re, -im);
    }

    /** Returns the sum. */
    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    /** Returns the difference. */
    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    /** Returns the product. */
    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    /** Returns the product with a real number. */
    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    /** Returns the quotient. */
    public Complex dividedBy(Complex other) {
        double scale = 1 / other.abs();
        return times(other.conjugate().times(scale)).times(scale);
    }
}
