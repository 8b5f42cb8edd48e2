package org.maxstab.linalg;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;

/**
 * A small pencil F - zG with at least as many rows as columns. The matrices are never changed.
 *
 * @param g G, or null for the identity on top of zeros
 */
public record Pencil(Dense f, @Nullable Dense g) {
    private static final double LEAST_SCALE = 1e-290; // A smaller scale would overflow when it is divided by.
    private static final double GOLDEN = 0.6180339887498949; // Multiples of this have evenly spread fractions.
    private static final double OFF_CENTRE = 0.45; // Beside their mean, to leave a constant part.

    /** A Ritz vector with this relative residual gives the singular value to about its square. */
    private static final double RESIDUAL = 1e-8;

    private static final int MAX_LANCZOS_STEPS = 40;

    /** How much of a fixed vector with no structure is mixed into a warm start, so that it misses no direction. */
    private static final double STIR = 1e-3;

    public int rows() {
        return f.rows();
    }

    public int columns() {
        return f.columns();
    }

    public boolean isSquare() {
        return rows() == columns();
    }

    public boolean isReal() {
        return f.isReal() && (g == null || g.isReal());
    }

    /** Returns G, formed if it is the identity. */
    public Dense mass() {
        return g == null ? new Dense(rows(), columns()).addToDiagonal(1, 0) : g;
    }

    /** Returns G v. */
    public double[] applyMass(double[] v) {
        return g == null ? Arrays.copyOf(v, 2 * rows()) : g.apply(v);
    }

    /** Returns a new matrix F - zG. */
    public Dense at(Complex z) {
        return g == null ? f.copy().addToDiagonal(-z.re(), -z.im()) : f.copy().addScaled(-z.re(), -z.im(), g);
    }

    /** Returns how far rounding may move a singular value at z. */
    public double roundingFloor(Complex z) {
        return Rounding.floor(rows(), f.normBound() + z.abs() * (g == null ? 1 : g.normBound()));
    }

    /** Returns the finite eigenvalues; for a tall pencil, the Ritz values on the range of G. */
    public List<Complex> eigenvalues() {
        if (isSquare()) {
            return FinitePart.eigenvalues(f, g);
        }
        if (g == null) {
            return Eigen.valuesOf(f.block(0, columns(), 0, columns()), null);
        }
        Qr qr = Qr.of(g);
        return Eigen.valuesOf(qr.q().adjointTimes(f), qr.r());
    }

    /** Returns the least singular value at z, by a full SVD. Lower bounds rest on this. */
    public double sigma(Complex z) {
        return Svd.least(at(z));
    }

    /** Returns the least singular triplet at z, by a full SVD. */
    public Triplet exact(Complex z) {
        Svd svd = Svd.of(at(z));
        int last = columns() - 1;
        return new Triplet(z, svd.values()[last], svd.u().column(last), svd.v().column(last));
    }

    /**
     * Returns the least singular triplet at z, by QR and inverse Lanczos. That is several times faster than an SVD. The
     * value is never too low, but is not proved to be the least.
     */
    public Triplet sample(Complex z, double @Nullable [] start) {
        Dense shifted = at(z);
        double scale = Math.scalb(1.0, Math.getExponent(Math.max(Vectors.largest(shifted.data()), LEAST_SCALE)));
        Householder qr = new Householder(shifted.scale(1 / scale));
        double[] v = leastVector(qr, stirred(start));
        // One more half step each way gives u, and removes what rounding left of the large singular directions.
        double[] u = Arrays.copyOf(v, 2 * rows());
        qr.solveAdjoint(u);
        System.arraycopy(Vectors.normalize(u), 0, v, 0, v.length);
        qr.solve(v);
        double sigma = scale / Vectors.norm(v);
        if (!(sigma > 0 && sigma < Double.POSITIVE_INFINITY)) {
            return exact(z);
        }
        qr.applyQ(u);
        return new Triplet(z, sigma, u, Vectors.normalize(v));
    }

    /** Returns the unit vectors of a square pencil's eigenvalue, by inverse iteration. They may overflow if it is defective. */
    public Triplet eigenvectors(Complex z) {
        Lu lu = new Lu(at(z));
        for (double offset = Rounding.EPSILON * (z.abs() > 0 ? z.abs() : Math.max(f.normBound(), Rounding.EPSILON));
                lu.isSingular();
                offset *= 2) {
            lu = new Lu(at(z.plus(new Complex(offset, 0))));
        }
        Dense v = Dense.ofColumns(rows(), List.of(stirred(null)));
        Dense u = v;
        for (int step = 0; step < 2; step++) {
            v = lu.solve(g == null ? v : g.times(v));
            u = lu.solveAdjoint(g == null ? u : g.adjointTimes(u));
            Vectors.normalize(v.data());
            Vectors.normalize(u.data());
        }
        return new Triplet(z, 0, u.data(), v.data());
    }

    /** Returns s = u* G v. To first order, moving z by dz changes sigma by -Re(s dz). */
    public Complex slope(Triplet at) {
        return Vectors.dot(at.u(), applyMass(at.v()));
    }

    private double[] stirred(double @Nullable [] start) {
        double[] v = start == null ? new double[2 * columns()] : Arrays.copyOf(start, 2 * columns());
        for (int i = 0; i < v.length; i += 2) {
            double golden = (i + 3) * (i + 3) * GOLDEN;
            v[i] += STIR * (golden - Math.floor(golden) - OFF_CENTRE);
        }
        return Vectors.normalize(v);
    }

    /** Runs Lanczos on the inverse of R* R. */
    private double[] leastVector(Householder qr, double[] start) {
        int limit = Math.min(columns(), MAX_LANCZOS_STEPS);
        double[][] basis = new double[limit][];
        Tridiagonal projection = new Tridiagonal(limit);
        double[] next = start;
        double joint = 0;
        for (int k = 0; ; k++) {
            basis[k] = next;
            next = next.clone();
            qr.solveAdjoint(next);
            projection.append(joint, Vectors.realDot(next, next));
            qr.solve(next);
            for (int i = k; i >= -1; i--) {
                double[] previous = basis[i < 0 ? k : i];
                Complex overlap = Vectors.dot(previous, next);
                Vectors.addScaled(next, -overlap.re(), -overlap.im(), previous);
            }
            joint = Vectors.norm(next);
            double[] ritz = projection.vector();
            if (k + 1 == limit || !(joint * Math.abs(ritz[k]) > RESIDUAL * projection.largest())) {
                double[] v = new double[start.length];
                for (int i = 0; i <= k; i++) {
                    Vectors.addScaled(v, ritz[i], basis[i]);
                }
                return v;
            }
            Vectors.scale(next, 1 / joint);
        }
    }
}
