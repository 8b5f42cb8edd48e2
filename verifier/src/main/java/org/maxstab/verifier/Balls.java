package org.maxstab.verifier;

import static org.maxstab.verifier.Ball.ROUNDOFF;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.Matrix;

/**
 * A vector of {@link Ball}s, each a running sum of products. A complex one alternates real and imaginary parts.
 *
 * <p>The error of each product and each addition is found exactly and summed apart, as in Dot2 of Ogita, Rump and Oishi.
 * The radius takes the rounding of that second sum, so a sum of any length is enclosed to about one rounding.
 */
final class Balls {
    private final double[] sums;
    private final double[] errors;
    private final double[] radii;

    /** Creates a vector of zeros. */
    Balls(int length) {
        this(new double[length], new double[length], new double[length]);
    }

    private Balls(double[] sums, double[] errors, double[] radii) {
        this.sums = sums;
        this.errors = errors;
        this.radii = radii;
    }

    static Balls of(double... exact) {
        return new Balls(exact.clone(), new double[exact.length], new double[exact.length]);
    }

    Balls copy() {
        return new Balls(sums.clone(), errors.clone(), radii.clone());
    }

    int length() {
        return sums.length;
    }

    Ball get(int i) {
        double mid = sums[i] + errors[i];
        return new Ball(mid, Ball.raised(radii[i] + (errors[i] == 0 ? 0 : ROUNDOFF * Math.abs(mid))));
    }

    /** Adds a b to entry i. */
    void add(int i, Ball a, Ball b) {
        add(i, a.mid(), a.radius(), b);
    }

    /** The innermost loops call this with numbers, so that they allocate nothing. */
    private void add(int i, double mid, double radius, Ball b) {
        Ball a = new Ball(mid, radius);
        if (a.isZero() || b.isZero()) {
            return;
        }
        double product = mid * b.mid();
        double sum = sums[i] + product;
        double error = Math.fma(mid, b.mid(), -product) + Ball.errorOfSum(sums[i], product, sum);
        sums[i] = sum;
        errors[i] += error;
        radii[i] = Ball.raised(radii[i] + a.spreadOfProduct(b) + ROUNDOFF * (Math.abs(error) + Math.abs(errors[i])));
    }

    /** Adds a real multiple of another vector, and returns this. */
    Balls add(Ball factor, Balls other) {
        for (int i = 0; i < sums.length && !factor.isZero(); i++) {
            add(i, factor, other.get(i));
        }
        return this;
    }

    /** Adds (re + i im) times another complex vector, and returns this. */
    Balls add(Ball re, Ball im, Balls other) {
        add(re, other);
        for (int i = 0; i < sums.length && !im.isZero(); i += 2) {
            add(i, -im.mid(), im.radius(), other.get(i + 1));
            add(i + 1, im, other.get(i));
        }
        return this;
    }

    /** Returns a matrix, or its adjoint, times this; null is the identity. */
    Balls premultiplied(@Nullable Matrix matrix, boolean adjoint) {
        if (matrix == null) {
            return this;
        }
        Ball[] v = new Ball[sums.length];
        Arrays.setAll(v, this::get);
        Balls product = new Balls(2 * (adjoint ? matrix.columns() : matrix.rows()));
        matrix.forEachNonzero((row, column, re, im) -> {
            int i = 2 * (adjoint ? column : row);
            int j = 2 * (adjoint ? row : column);
            product.add(i, re, 0, v[j]);
            product.add(i + 1, re, 0, v[j + 1]);
            if (im != 0) {
                product.add(i, adjoint ? im : -im, 0, v[j + 1]);
                product.add(i + 1, adjoint ? -im : im, 0, v[j]);
            }
        });
        return product;
    }

    /** Returns a term's matrix, or its adjoint, times this. */
    Balls premultiplied(Family.Term term, boolean adjoint) {
        return adjoint
                ? premultiplied(term.left(), true).premultiplied(term.right(), true)
                : premultiplied(term.right(), false).premultiplied(term.left(), false);
    }

    /** Returns the inner product; of complex vectors, its real part. */
    Ball dot(Balls other) {
        Balls sum = new Balls(1);
        for (int i = 0; i < sums.length; i++) {
            sum.add(0, get(i), other.get(i));
        }
        return sum.get(0);
    }

    /** Returns an upper bound on the 2-norm. */
    Ball norm() {
        return Ball.of(dot(this).upperRoot());
    }

    /** Returns an upper bound on every entry. */
    double largest() {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < sums.length; i++) {
            largest = Math.max(largest, get(i).upper());
        }
        return largest;
    }
}
