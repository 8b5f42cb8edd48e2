package org.maxstab.linalg;

import org.maxstab.Complex;

/** The least singular value of F - zG with its unit vectors: (F - zG) v = sigma u. The arrays are never changed. */
public record Triplet(Complex z, double sigma, double[] u, double[] v) {
    /** Returns the real parts of the vectors, after turning both so that the largest entry of v is real. */
    public Triplet realPart() {
        Complex largest = Complex.ZERO;
        for (int i = 0; i < v.length; i += 2) {
            if (Math.abs(v[i]) + Math.abs(v[i + 1]) > Math.abs(largest.re()) + Math.abs(largest.im())) {
                largest = new Complex(v[i], v[i + 1]);
            }
        }
        Complex phase = largest.times(1 / largest.abs());
        return new Triplet(z, sigma, realPart(u, phase), realPart(v, phase));
    }

    private static double[] realPart(double[] vector, Complex phase) {
        double[] real = new double[vector.length];
        for (int i = 0; i < vector.length; i += 2) {
            real[i] = vector[i] * phase.re() + vector[i + 1] * phase.im();
        }
        return real;
    }
}
