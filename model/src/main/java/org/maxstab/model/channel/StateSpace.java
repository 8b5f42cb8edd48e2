package org.maxstab.model.channel;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Native;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Scaling;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.Spectrum;

/**
 * The system T(z) = C (zE - A)^-1 B + D in balanced coordinates, seen from a boundary. The matrices are never changed.
 *
 * @param e E, or null for the identity
 * @param spectrum of the poles, as computed
 */
public record StateSpace(
        Dense a, Dense b, Dense c, Dense d, @Nullable Dense e, Scaling scaling, Spectrum spectrum, Boundary boundary)
        implements Responses {
    /** The factors of the states stay below 2 to this power, so that the products of B and C do not overflow. */
    private static final int MAX_EXPONENT = 200;

    /** Splits [A B; C D], and balances it. */
    static StateSpace balanced(Dense system, int n, @Nullable Dense e, Boundary boundary) {
        Native.finite(system.data());
        int outputs = system.rows() - n;
        int inputs = system.columns() - n;
        Pencil given = new Pencil(system.block(0, n, 0, n), e);
        Scaling full = Scaling.of(given);
        // Dividing by E is many times faster than the QZ algorithm, and these poles only guide the search.
        Pencil poles = new Pencil(divided(e == null ? null : full.apply(e), full.apply(given.f())), null);
        Scaling scaling = full.limitedTo(MAX_EXPONENT);
        return new StateSpace(
                scaling.apply(given.f()),
                scaling.rows(system.block(0, n, n, inputs)),
                scaling.columns(system.block(n, outputs, 0, n)),
                system.block(n, outputs, n, inputs),
                e == null ? null : scaling.apply(e),
                scaling,
                Spectrum.of(poles, full.eigenvalues(poles), boundary),
                boundary);
    }

    /** Returns a matrix with a row for each equation, divided by E. */
    public Dense explicit(Dense matrix) {
        return divided(e, matrix);
    }

    public int states() {
        return a.rows();
    }

    @Override
    public boolean isReal() {
        return a.isReal() && b.isReal() && c.isReal() && d.isReal() && (e == null || e.isReal());
    }

    @Override
    public Response at(double frequency) {
        if (Double.isInfinite(frequency)) {
            Svd svd = Svd.of(d);
            double[] rest = new double[2 * states()];
            return new Response(
                    frequency,
                    svd.values()[0],
                    0,
                    Double.POSITIVE_INFINITY,
                    svd.u().column(0),
                    svd.v().column(0),
                    rest,
                    rest);
        }
        return at(boundary.point(frequency), frequency);
    }

    /** Returns the gain at any z that is not a pole, labelled with the frequency that is nearest. */
    public Response at(Complex z, double frequency) {
        Lu resolvent = resolvent(z);
        Dense response = resolvent.solve(b);
        Svd svd = Svd.of(c.times(response).addScaled(1, 0, d));
        double[] output = svd.u().column(0);
        double[] input = svd.v().column(0);
        double[] state = response.apply(input);
        double[] costate = resolvent
                .solveAdjoint(Dense.ofColumns(states(), List.of(c.applyAdjoint(output))))
                .data();
        double slope = -Vectors.dot(costate, e == null ? state : e.apply(state))
                .times(boundary.tangent(z))
                .re();
        double reach = spectrum.values().stream()
                .mapToDouble(pole -> z.minus(pole).abs())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return new Response(frequency, svd.values()[0], slope, reach, output, input, costate, state);
    }

    @Override
    public double gain(double frequency) {
        return Svd.norm(c.times(resolvent(boundary.point(frequency)).solve(b)).addScaled(1, 0, d));
    }

    /** Returns what the residual of a peak's state says that its gain lacks. */
    double correction(Response peak) {
        if (peak.isAtInfinity()) {
            return 0;
        }
        double[] residual =
                new Pencil(a, e).at(boundary.point(peak.frequency())).apply(peak.state());
        Vectors.addScaled(residual, 1, b.apply(peak.input()));
        return Vectors.realDot(peak.costate(), residual);
    }

    /** Returns the state in its original units, followed by the input. */
    double[] right(Response peak) {
        return joined(scaling.originalRight(peak.state()), peak.input());
    }

    /** Returns the costate in its original units, followed by the output. */
    double[] left(Response peak) {
        return joined(scaling.originalLeft(peak.costate()), peak.output());
    }

    private Lu resolvent(Complex z) {
        return new Lu(new Pencil(a, e).at(z).scale(-1));
    }

    private static Dense divided(@Nullable Dense e, Dense matrix) {
        return e == null ? matrix : new Lu(e).solve(matrix);
    }

    private static double[] joined(double[] head, double[] tail) {
        double[] joined = Arrays.copyOf(head, head.length + tail.length);
        System.arraycopy(tail, 0, joined, head.length, tail.length);
        return joined;
    }
}
