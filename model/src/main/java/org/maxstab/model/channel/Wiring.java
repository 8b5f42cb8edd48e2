package org.maxstab.model.channel;

import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Plant;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Entries;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * The algebraic equations around a closed loop's states, with a signal r injected as u = Ky + r. The adjoint loop has the
 * same form, with inputs and outputs exchanged.
 *
 * @param gain G, or for the adjoint loop G*
 */
record Wiring(Ports ports, Wires wires, Dense gain, boolean adjoint) {
    /** The ports' matrices, ready for products. */
    record Wires(Entries b1, Entries c1, Entries d11, Entries b, Entries c, Entries d12, Entries d21) {
        static Wires of(Ports ports) {
            Plant.Channel channel = ports.channel();
            return new Wires(
                    new Entries(channel.b1()),
                    new Entries(channel.c1()),
                    new Entries(channel.d11()),
                    new Entries(ports.b()),
                    new Entries(ports.c()),
                    new Entries(channel.d12()),
                    new Entries(channel.d21()));
        }

        /** Returns those whose adjoints are the adjoint loop's. */
        Wires exchanged() {
            return new Wires(/* b1= */ c1, /* c1= */ b1, d11, /* b= */ c, /* c= */ b, /* d12= */ d21, /* d21= */ d12);
        }
    }

    /**
     * One solution. The arrays are never changed.
     *
     * @param sensed C x + D21 w, which is y without D u
     */
    record Signals(
            double[] input, double[] injected, double[] state, double[] sensed, double[] control, double[] output) {}

    /** Bounds on what rounding and the solve left of each equation, in the real parts. */
    record Errors(double[] state, double[] sensed, double[] control, double[] output) {}

    double[] noInjection() {
        return new double[2 * gain.rows()];
    }

    /** Returns the right-hand side of the closed loop's state equation. */
    double[] drive(double[] w, double[] r) {
        double[] side = wires.b1.apply(w, adjoint);
        wires.b.addProduct(side, control(wires.d21.apply(w, adjoint), r), adjoint);
        return side;
    }

    /** Returns the signals that go with a state. */
    Signals read(double[] state, double[] w, double[] r) {
        double[] sensed = wires.c.apply(state, adjoint);
        wires.d21.addProduct(sensed, w, adjoint);
        double[] control = control(sensed, r);
        double[] output = wires.c1.apply(state, adjoint);
        wires.d11.addProduct(output, w, adjoint);
        wires.d12.addProduct(output, control, adjoint);
        return new Signals(w, r, state, sensed, control, output);
    }

    /** Returns y. */
    double[] measured(Signals signals) {
        double[] y = d().apply(signals.control);
        Vectors.addScaled(y, 1, signals.sensed);
        return y;
    }

    /** Returns a bound on the norm of the map from the state to the output. */
    double readingNorm() {
        return Entrywise.normBound(wires.c1.matrix())
                + Entrywise.normBound(wires.d12.matrix()) * gain.normBound() * Entrywise.normBound(wires.c.matrix());
    }

    /** Returns B1 w + B u - (zE - A) x, for the loop itself. */
    double[] residual(Signals signals, double[] x, Complex z) {
        double[] residual = Entrywise.apply(ports.own(), x, z, signals.state);
        wires.b1.addProduct(residual, signals.input, adjoint);
        wires.b.addProduct(residual, signals.control, adjoint);
        return residual;
    }

    /** Returns the errors of a solution of the loop itself; at infinity z is null, and only rounding counts. */
    Errors errors(Signals signals, double[] x, @Nullable Complex z) {
        double unit = Rounding.unit(ports.own().size() + ports.inputs() + ports.outputs());
        double[] state = Entrywise.sizes(ports.own(), x, z == null ? Complex.ZERO : z, signals.state);
        Entrywise.addSizes(state, 1, wires.b1.matrix(), signals.input);
        Entrywise.addSizes(state, 1, wires.b.matrix(), signals.control);
        Vectors.scale(state, unit);
        if (z != null) {
            Vectors.addScaled(state, 1, Vectors.moduli(residual(signals, x, z)));
        }
        double[] sensed = sensedSizes(signals);
        double[] control = gain.moduli().apply(sensed);
        Vectors.addScaled(control, 1, Vectors.moduli(signals.injected));
        Vectors.addScaled(sensed, 1, d().moduli().apply(Vectors.moduli(signals.control)));
        return new Errors(
                state,
                Vectors.scale(sensed, unit),
                Vectors.scale(control, unit),
                Vectors.scale(outputSizes(signals), unit));
    }

    /** Returns how far errors move what an adjoint solution reads, to first order. This is the adjoint loop. */
    double effect(Signals left, Errors errors) {
        return weighted(left.state, errors.state)
                + weighted(left.control, errors.sensed)
                + weighted(left.injected, errors.sensed)
                + weighted(left.sensed, errors.control)
                + weighted(d().apply(left.injected), errors.control)
                + weighted(left.input, errors.output);
    }

    /** Returns the sums of the moduli of what makes up the output of the loop itself. */
    double[] outputSizes(Signals signals) {
        double[] sizes = new double[signals.output.length];
        Entrywise.addSizes(sizes, 1, wires.c1.matrix(), signals.state);
        Entrywise.addSizes(sizes, 1, ports.channel().d11(), signals.input);
        Entrywise.addSizes(sizes, 1, wires.d12.matrix(), gain.moduli().apply(sensedSizes(signals)));
        Entrywise.addSizes(sizes, 1, wires.d12.matrix(), signals.injected);
        return sizes;
    }

    private double[] sensedSizes(Signals signals) {
        double[] sizes = d().moduli().apply(Vectors.moduli(signals.injected));
        Entrywise.addSizes(sizes, 1, wires.c.matrix(), signals.state);
        Entrywise.addSizes(sizes, 1, wires.d21.matrix(), signals.input);
        return sizes;
    }

    private double[] control(double[] sensed, double[] r) {
        double[] fed = d().apply(r);
        Vectors.addScaled(fed, 1, sensed);
        double[] control = gain.apply(fed);
        Vectors.addScaled(control, 1, r);
        return control;
    }

    private static double weighted(double[] weights, double[] errors) {
        return Vectors.realDot(Vectors.moduli(weights), errors);
    }

    private Dense d() {
        return adjoint ? ports.d().adjoint() : ports.d();
    }
}
