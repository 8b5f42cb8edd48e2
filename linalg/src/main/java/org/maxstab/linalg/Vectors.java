package org.maxstab.linalg;

import java.util.random.RandomGenerator;
import org.maxstab.Complex;

/** Operations on complex vectors. The norm and real scaling serve real vectors too. */
public final class Vectors {
    private Vectors() {}

    /** Returns the modulus of a complex number, by a square root where that is safe. */
    public static double modulus(double re, double im) {
        double square = re * re + im * im;
        return Rounding.isInRange(square) ? Math.sqrt(square) : Math.hypot(re, im);
    }

    /** Returns the 2-norm, without overflow or underflow. */
    public static double norm(double[] v) {
        double sum = realDot(v, v);
        if (Rounding.isInRange(sum)) {
            return Math.sqrt(sum);
        }
        double largest = largest(v);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        sum = 0;
        for (double entry : v) {
            sum += (entry / largest) * (entry / largest);
        }
        return largest * Math.sqrt(sum);
    }

    /** Returns the largest modulus of a real or an imaginary part. */
    public static double largest(double[] v) {
        double largest = 0;
        for (double entry : v) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    /** Returns Re(a* b), which is also the inner product of real vectors. */
    public static double realDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Returns a* b. */
    public static Complex dot(double[] a, double[] b) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < a.length; i += 2) {
            re += a[i] * b[i] + a[i + 1] * b[i + 1];
            im += a[i] * b[i + 1] - a[i + 1] * b[i];
        }
        return new Complex(re, im);
    }

    /** Adds (re + i im) x to y. */
    public static void addScaled(double[] y, double re, double im, double[] x) {
        for (int i = 0; i < x.length; i += 2) {
            y[i] += re * x[i] - im * x[i + 1];
            y[i + 1] += re * x[i + 1] + im * x[i];
        }
    }

    /** Adds a real multiple of x to y. */
    public static void addScaled(double[] y, double factor, double[] x) {
        for (int i = 0; i < x.length; i++) {
            y[i] += factor * x[i];
        }
    }

    /** Multiplies v by a real number, and returns v. */
    public static double[] scale(double[] v, double factor) {
        for (int i = 0; i < v.length; i++) {
            v[i] *= factor;
        }
        return v;
    }

    /** Scales v to unit length unless it is zero, and returns v. */
    public static double[] normalize(double[] v) {
        double norm = norm(v);
        for (int i = 0; norm > 0 && i < v.length; i++) {
            v[i] /= norm;
        }
        return v;
    }

    /** Returns the moduli of the entries, as a complex vector. */
    public static double[] moduli(double[] v) {
        double[] moduli = new double[v.length];
        for (int i = 0; i < v.length; i += 2) {
            moduli[i] = v[i + 1] == 0 ? Math.abs(v[i]) : modulus(v[i], v[i + 1]);
        }
        return moduli;
    }

    /** Returns the complex conjugate. */
    public static double[] conjugate(double[] v) {
        double[] result = v.clone();
        for (int i = 1; i < v.length; i += 2) {
            result[i] = -result[i];
        }
        return result;
    }

    /** Returns a complex vector drawn uniformly from the unit sphere. */
    public static double[] random(int size, RandomGenerator random) {
        double[] v = new double[2 * size];
        for (int i = 0; i < v.length; i++) {
            v[i] = random.nextGaussian();
        }
        return normalize(v);
    }
}
