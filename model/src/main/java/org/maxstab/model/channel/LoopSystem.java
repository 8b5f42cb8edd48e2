package org.maxstab.model.channel;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Compensated;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.FinitePart;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;

/**
 * A plant under one gain, which acts as K (I - DK)^-1.
 *
 * @param closed the system matrix [A B; C D]
 * @param part null unless E is singular
 * @param system the closed loop; with a singular E, its finite poles and its constant term
 */
public record LoopSystem(
        OpenLoop plant,
        double[] x,
        Dense gain,
        Dense closed,
        @Nullable FinitePart part,
        StateSpace system) {
    /** Returns whether the gain stays bounded as z grows. */
    public boolean isProper() {
        return part == null || part.isProper(c(), b());
    }

    /** Returns what the residual of a peak's state says that its gain lacks. */
    public double correction(Response peak) {
        if (part == null || peak.isAtInfinity()) {
            return system.correction(peak);
        }
        // The sums are exact, since the split is far less accurate than the data.
        double[] right = right(peak);
        Complex z = system.boundary().point(peak.frequency());
        Dense mass = new Dense(closed.rows(), closed.columns()).setBlock(0, 0, 1, Objects.requireNonNull(plant.e()));
        double[] left = left(peak);
        return Vectors.realDot(left, Compensated.shiftedProduct(closed, mass, z, right)) - peak.gain();
    }

    /** Returns the gradient of a peak's gain. */
    public double[] gradient(Response peak) {
        double[] push = plant.actuators().applyAdjoint(left(peak));
        double[] reading = plant.sensors().apply(right(peak));
        PencilFamily gains = plant.gains();
        return gains.gradient(x, Arrays.copyOf(push, 2 * gains.rows()), Arrays.copyOf(reading, 2 * gains.rows()));
    }

    /** Returns how far a peak's gain moves when every entry of the data is rounded against it. */
    public double roundingFloor(Response peak) {
        double[] left = Vectors.moduli(left(peak));
        double[] right = Vectors.moduli(right(peak));
        double sum = size(left, right) + peak.gain();
        if (!peak.isAtInfinity()) {
            double[] mass = plant.e() == null
                    ? Arrays.copyOf(right, 2 * plant.states())
                    : plant.e().moduli().apply(right);
            sum += system.boundary().point(peak.frequency()).abs() * Vectors.realDot(mass, left);
        }
        return Rounding.unit(plant.system().rows()) * sum;
    }

    /** Returns the sum of the moduli of what makes up a peak's gain, as it leaves the inputs and reaches the outputs. */
    public double scale(Response peak) {
        double[] left = Vectors.moduli(left(peak));
        double[] right = Vectors.moduli(right(peak));
        double[] outputs = left.clone();
        double[] inputs = right.clone();
        Arrays.fill(outputs, 0, 2 * plant.states(), 0);
        Arrays.fill(inputs, 0, 2 * plant.states(), 0);
        return Math.max(size(outputs, right), size(left, inputs));
    }

    private double size(double[] left, double[] right) {
        double[] reading = plant.sensors().moduli().apply(right);
        double[] push = plant.actuators().moduli().applyAdjoint(left);
        return Vectors.realDot(left, plant.system().moduli().apply(right))
                + Vectors.realDot(push, gain.moduli().apply(reading));
    }

    /** Returns the state in its original units, followed by the input. */
    private double[] right(Response peak) {
        double[] own = system.right(peak);
        return part == null ? own : lifted(part, own, peak, false);
    }

    /** Returns the costate in its original units, followed by the output. */
    private double[] left(Response peak) {
        double[] own = system.left(peak);
        return part == null ? own : lifted(part, own, peak, true);
    }

    /** Adds the algebraic states. At infinity only their constant term counts. */
    private double[] lifted(FinitePart split, double[] finite, Response peak, boolean adjoint) {
        double[] signal = adjoint ? peak.output() : peak.input();
        double[] force = adjoint ? c().applyAdjoint(signal) : b().apply(signal);
        double[] whole = Arrays.copyOf(
                adjoint ? split.left().applyAdjoint(finite) : split.right().apply(finite),
                force.length + signal.length);
        System.arraycopy(signal, 0, whole, force.length, signal.length);
        Complex z = peak.isAtInfinity() ? Complex.ZERO : system.boundary().point(peak.frequency());
        Complex power = Complex.ONE;
        for (Dense term : split.polynomial()) {
            Vectors.addScaled(whole, power.re(), power.im(), adjoint ? term.applyAdjoint(force) : term.apply(force));
            power = power.times(adjoint ? z.conjugate() : z);
        }
        return whole;
    }

    private Dense b() {
        return closed.block(0, plant.states(), plant.states(), closed.columns() - plant.states());
    }

    private Dense c() {
        return closed.block(plant.states(), closed.rows() - plant.states(), 0, plant.states());
    }
}
