package org.maxstab.objectives.hinf;

import java.util.Arrays;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Structure;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;

/**
 * A plant under one gain.
 *
 * @param gains the family K (I - DK)^-1, padded to a square, which acts as K would with D = 0
 */
record ClosedLoop(OpenLoop plant, PencilFamily gains, double[] x, Dense gain, StateSpace system) {
    /** Returns the family of the gains that a plant sees: the closed loop of one with A = 0 and B = C = I. */
    static PencilFamily gainsOf(Plant augmented, Structure structure) {
        Matrix d = augmented.d();
        int size = Math.max(d.rows(), d.columns());
        Plant wires = Plant.of(
                Matrix.zero(size, size),
                new Dense(size, d.columns()).addToDiagonal(1, 0).toMatrix(),
                new Dense(d.rows(), size).addToDiagonal(1, 0).toMatrix());
        return PencilFamily.of(
                Problem.of(wires.withD(d), structure.withOrder(0)).families().get(0));
    }

    /** Closes the loop; an ill-posed one is an {@link ArithmeticException}. */
    static ClosedLoop of(OpenLoop plant, PencilFamily gains, double[] x, Boundary boundary) {
        Dense gain = gains.at(x).f().block(0, plant.d().columns(), 0, plant.d().rows());
        Dense closed = plant.actuators().times(gain.times(plant.sensors()));
        return new ClosedLoop(
                plant,
                gains,
                x,
                gain,
                StateSpace.balanced(closed.addScaled(1, 0, plant.system()), plant.states(), plant.e(), boundary));
    }

    /** Returns the gradient of a peak's gain. */
    double[] gradient(Peak peak) {
        double[] push = plant.actuators().applyAdjoint(system.left(peak));
        double[] reading = plant.sensors().apply(system.right(peak));
        return gains.gradient(x, Arrays.copyOf(push, 2 * gains.rows()), Arrays.copyOf(reading, 2 * gains.rows()));
    }

    /** Returns how far a peak's gain moves when every entry of the data is rounded against it. */
    double roundingFloor(Peak peak) {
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
    double scale(Peak peak) {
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
