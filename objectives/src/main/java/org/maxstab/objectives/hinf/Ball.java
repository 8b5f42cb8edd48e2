package org.maxstab.objectives.hinf;

import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/** A complex number known to lie within a radius of a centre. Each operation adds its own rounding to the radius. */
record Ball(double re, double im, double radius) {
    static final Ball ONE = new Ball(1, 0, 0);

    /** More than the relative error of a complex sum, product or reciprocal, and of computing its radius. */
    private static final double ROUNDING = 4 * Rounding.EPSILON;

    /** Returns a square matrix of balls. */
    static Ball[][] of(Dense centres, Dense radii) {
        Ball[][] balls = new Ball[centres.rows()][centres.rows()];
        for (int i = 0; i < balls.length; i++) {
            for (int j = 0; j < balls.length; j++) {
                balls[i][j] = new Ball(centres.re(i, j), centres.im(i, j), radii.re(i, j));
            }
        }
        return balls;
    }

    Ball plus(Ball other) {
        return rounded(re + other.re, im + other.im, radius + other.radius);
    }

    Ball times(Ball other) {
        return rounded(
                re * other.re - im * other.im,
                re * other.im + im * other.re,
                radius * (other.size() + other.radius) + size() * other.radius);
    }

    Ball negated() {
        return new Ball(-re, -im, radius);
    }

    /** Returns the reciprocal; its radius is infinite if this comes near 0. */
    Ball inverse() {
        double modulus = modulus();
        double spread = radius < modulus / 2 ? radius / modulus / (modulus - radius) : Double.POSITIVE_INFINITY;
        return rounded(re / modulus / modulus, -im / modulus / modulus, spread);
    }

    double modulus() {
        return Vectors.modulus(re, im);
    }

    double leastRealPart() {
        return Math.nextDown(re - radius);
    }

    double greatestModulus() {
        return (modulus() + radius) * (1 + ROUNDING);
    }

    private double size() {
        return Math.abs(re) + Math.abs(im);
    }

    private static Ball rounded(double re, double im, double radius) {
        return new Ball(re, im, radius * (1 + ROUNDING) + ROUNDING * (Math.abs(re) + Math.abs(im)) + Double.MIN_NORMAL);
    }
}
