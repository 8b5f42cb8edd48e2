package org.maxstab.model.transfer;

import java.util.Arrays;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Householder;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * The Taylor polynomial, about any centre, of the solution that a {@link Projected} run gives. Its terms are kept at length
 * 1, so that the radius can be chosen afterwards.
 */
final class Expansion {
    /** Where the parts exceed their sum by more than this, a nearer shift is worth its accuracy. */
    private static final double CANCELLATION = 100;

    private final Projected run;
    private final double offset;

    /** The length of the first term, and then of each over the last. */
    private final double[] growth;

    /** For each term at length 1: bounds on the solution and on the sum of its parts, what H leaves out, and the outputs. */
    private final double[] sizes;

    private final double[] parts;
    private final double[] omitted;
    private final double[][] outputs;

    /** The length of H times the last term. */
    private final double last;

    /** Expands to this many terms. */
    Expansion(Projected run, Complex centre, int terms, double massFloor) {
        this.run = run;
        int k = run.size();
        Complex w = centre.minus(run.shift());
        offset = w.abs();
        growth = new double[terms];
        sizes = new double[terms];
        parts = new double[terms];
        omitted = new double[terms];
        outputs = new double[terms][];
        Dense square = run.hessenberg().block(0, k, 0, k);
        Householder qr = new Householder(Dense.identity(k).addScaled(-w.re(), -w.im(), square));
        double[] y = new double[2 * k + 2];
        y[0] = run.side();
        for (int j = 0; j < terms; j++) {
            y = Arrays.copyOf(y, 2 * k);
            qr.applyQAdjoint(y);
            qr.solve(y);
            growth[j] = Vectors.norm(y);
            parts[j] = run.length(Vectors.normalize(y));
            outputs[j] = run.outputs().apply(y);
            y = run.hessenberg().apply(y);
            sizes[j] = Math.min(parts[j], Vectors.norm(y) / massFloor + Rounding.floor(k, parts[j]));
            omitted[j] = Vectors.modulus(y[2 * k], y[2 * k + 1]);
        }
        last = Vectors.norm(y);
    }

    /** Returns the radius at which the end of the series leaves a residual of this fraction of b. */
    double radiusFor(double residual) {
        double logarithm = Arrays.stream(growth).map(Math::log).sum() + Math.log(last);
        return Math.exp((Math.log(residual * run.side()) - logarithm) / growth.length);
    }

    /** Returns whether the projection leaves out at most this fraction of b on a disc, and its parts hardly cancel. */
    boolean serves(double radius, double residual) {
        return leftOut(radius) <= residual * run.side()
                && (offset == 0 || parts(radius) <= CANCELLATION * size(radius));
    }

    /** Returns a bound on the polynomial over a disc. */
    double size(double radius) {
        return Vectors.realDot(sizes, lengths(radius));
    }

    /** Returns a bound on what was summed for it, to which its rounding is relative. */
    double parts(double radius) {
        return Vectors.realDot(parts, lengths(radius));
    }

    /** Returns a bound on its residual there, if rounding changes the matrix by at most the floor. */
    double residual(double radius, double floor) {
        return floor * parts(radius) + leftOut(radius) + radius * last * lengths(radius)[growth.length - 1];
    }

    /** Returns the polynomial's product with an output, given how far that may be off. */
    Series output(int index, double radius, double error) {
        double[] lengths = lengths(radius);
        double[] coefficients = new double[2 * lengths.length];
        Arrays.setAll(coefficients, k -> outputs[k / 2][2 * index + k % 2] * lengths[k / 2]);
        return new Series(coefficients, error);
    }

    private double leftOut(double radius) {
        return (offset + radius) * Vectors.realDot(omitted, lengths(radius));
    }

    private double[] lengths(double radius) {
        double[] lengths = growth.clone();
        for (int k = 1; k < lengths.length; k++) {
            lengths[k] *= radius * lengths[k - 1];
        }
        return lengths;
    }
}
