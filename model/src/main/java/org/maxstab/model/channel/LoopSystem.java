package org.maxstab.model.channel;

import java.util.Arrays;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;

/** A plant under one gain, which acts as K (I - DK)^-1. */
public record LoopSystem(OpenLoop plant, double[] x, Dense gain, StateSpace system) {

    /** Returns the gradient of a peak's gain. */
    public double[] gradient(Response peak) {
        double[] push = plant.actuators().applyAdjoint(system.left(peak));
        double[] reading = plant.sensors().apply(system.right(peak));
        PencilFamily gains = plant.gains();
        return gains.gradient(x, Arrays.copyOf(push, 2 * gains.rows()), Arrays.copyOf(reading, 2 * gains.rows()));
    }

    /** Returns how far a peak's gain moves when every entry of the data is rounded against it. */
    public double roundingFloor(Response peak) {
        double[] left = Vectors.moduli(system.left(peak));
        double[] right = Vectors.moduli(system.right(peak));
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
        double[] left = Vectors.moduli(system.left(peak));
        double[] right = Vectors.moduli(system.right(peak));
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
}
