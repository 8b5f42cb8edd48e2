package org.maxstab.model.channel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.descriptor.Infinity;
import org.maxstab.model.shifted.Resolvent;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.threads.Once;

/** A {@link ShiftedChannel} at one x. */
public final class ShiftedLoop implements Responses, AutoCloseable {
    /** The terms of the series at infinity that are bounded one by one. More would bound it nearer to the poles. */
    private static final int TERMS = 4;

    /** Of the sum of its parts: a coefficient of a growing term that is smaller may be rounding. */
    private static final double CANCELLED = 1e-10;

    final Ports ports;
    final Sampler sampler;
    final Wiring forward;
    final Wiring backward;
    final ShiftedChannel channel;

    private final Once<Infinity> infinity = new Once<>();

    /** Takes G, and the solves at x. Closing this closes their system. */
    ShiftedLoop(ShiftedChannel channel, Dense gain, Sampler sampler) {
        this.channel = channel;
        this.sampler = sampler;
        ports = channel.ports();

        forward = new Wiring(ports, channel.wires, gain, false);
        backward = new Wiring(ports, channel.wires.exchanged(), gain.adjoint(), true);
    }

    @Override
    public Boundary boundary() {
        return channel.boundary;
    }

    @Override
    public boolean isReal() {
        return channel.isReal;
    }

    public Sampler sampler() {
        return sampler;
    }

    @Override
    public Response at(double frequency) {
        try (TransferMatrix matrix = matrixAt(frequency)) {
            return matrix.response(frequency);
        }
    }

    /** Returns T at a frequency, which may be infinite. The caller closes it. */
    public TransferMatrix matrixAt(double frequency) {
        if (Double.isFinite(frequency)) {
            return matrixAt(boundary().point(frequency));
        }
        return new TransferMatrix(
                this, null, isDescriptor() ? infinity()::constant : (b, adjoint) -> new double[b.length]);
    }

    /** Returns T at any z that is not a pole. The caller closes it. */
    public TransferMatrix matrixAt(Complex z) {
        return new TransferMatrix(this, z, Resolvent.of(sampler.system(), z));
    }

    public TransferMatrix.Rating rate(Response peak) {
        double[] x = sampler.x();
        Complex z = peak.isAtInfinity() ? null : boundary().point(peak.frequency());
        Wiring.Signals right = forward.read(peak.state(), peak.input(), forward.noInjection());
        Wiring.Signals left = backward.read(peak.costate(), peak.output(), backward.noInjection());
        int padded = 2 * ports.gains().rows();
        double[] gradient = ports.own().terms().isEmpty()
                ? ports.gains().gradient(x, Arrays.copyOf(left.sensed(), padded), Arrays.copyOf(right.sensed(), padded))
                : sampler.operators().gradient(x, left.state(), right.state());
        double correction = z == null ? 0 : Vectors.realDot(left.state(), forward.residual(right, x, z));
        double entering = Vectors.realDot(
                Vectors.moduli(left.state()), Vectors.moduli(forward.drive(peak.input(), right.injected())));
        return new TransferMatrix.Rating(
                Math.max(0, peak.gain() + correction),
                gradient,
                backward.effect(left, forward.errors(right, x, z)),
                Math.max(entering, Vectors.realDot(Vectors.moduli(peak.output()), forward.outputSizes(right))));
    }

    /** Returns whether the gain stays bounded as z grows, as a random input shows. */
    public boolean isProper() {
        if (!isDescriptor()) {
            return true;
        }
        double[] w = Vectors.random(ports.inputs(), sampler.generator(Complex.ONE));
        double[] none = new double[w.length];
        return infinity().growing(forward.drive(w, forward.noInjection())).stream()
                .allMatch(state -> {
                    Wiring.Signals read = forward.read(state, none, forward.noInjection());
                    double[] sizes = forward.outputSizes(read);
                    return IntStream.range(0, sizes.length)
                            .allMatch(k -> Math.abs(read.output()[k]) <= CANCELLED * sizes[k - k % 2]);
                });
    }

    /** Returns, for a distance, a modulus of z beyond which a proper T is that near to its limit. */
    DoubleUnaryOperator settling() {
        double[] none = new double[2 * ports.inputs()];
        double reading = forward.readingNorm();
        if (!isDescriptor()) {
            double product = reading * backward.readingNorm();
            double norm = sampler.operators().normBound(sampler.x());
            return distance -> (norm + product / distance) / channel.solves.massFloor();
        }
        double[] norms = Infinity.normBounds(ports.inputs(), sampler.generator(Complex.ZERO), w -> {
            Infinity.Decay decay = infinity().decaying(forward.drive(w, forward.noInjection()), TERMS);
            return DoubleStream.concat(
                            decay.coefficients().stream()
                                    .mapToDouble(state -> Vectors.norm(forward.read(state, none, forward.noInjection())
                                            .output())),
                            DoubleStream.of(
                                    2 * reading * decay.rest() * infinity().radius()))
                    .toArray();
        });
        return distance -> IntStream.range(0, norms.length)
                .mapToDouble(k -> Math.pow(norms.length * norms[k] / distance, 1.0 / (k + 1)))
                .reduce(2 * infinity().radius(), Math::max);
    }

    public boolean isDescriptor() {
        return channel.solves.singularMass().isPresent();
    }

    @Override
    public void close() {
        sampler.system().close();
    }

    private Infinity infinity() {
        return infinity.get(() -> Infinity.of(
                        sampler.operators().family(),
                        channel.solves.singularMass().orElseThrow(),
                        sampler.x(),
                        channel.seed)
                .orElseThrow(() -> new NumericalException("the pattern does not show the index")));
    }
}
