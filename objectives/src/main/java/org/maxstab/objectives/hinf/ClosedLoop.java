package org.maxstab.objectives.hinf;

import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/** A plant without E under one gain K, which acts as K (I - DK)^-1 would with D = 0. */
final class ClosedLoop {
    private final OpenLoop plant;
    private final Dense returnInverse;
    private final Dense effectiveGain;
    private final double returnCondition;
    private final StateSpace system;

    /** Closes the loop; an ill-posed one is an {@link ArithmeticException}. */
    ClosedLoop(OpenLoop plant, Dense gain, Boundary boundary) {
        this.plant = plant;
        Dense identity = Dense.identity(gain.columns());
        Dense loop = plant.d().times(gain);
        if (Vectors.largest(loop.data()) == 0) {
            returnInverse = identity;
            returnCondition = 1;
        } else {
            Lu difference = new Lu(identity.copy().addScaled(-1, 0, loop));
            returnInverse = difference.isSingular() ? identity : difference.solve(identity);
            returnCondition = returnInverse
                    .moduli()
                    .times(loop.moduli().addToDiagonal(1, 0))
                    .normBound();
            if (difference.isSingular() || !(returnCondition * Rounding.unit(loop.rows()) < 1)) {
                throw new NumericalException("the loop is ill-posed: I - DK is singular");
            }
        }
        effectiveGain = gain.times(returnInverse);
        Dense closed = plant.actuators().times(effectiveGain.times(plant.sensors()));
        system = StateSpace.balanced(closed.addScaled(1, 0, plant.system()), plant.states(), boundary);
    }

    StateSpace system() {
        return system;
    }

    /** Returns the G for which a change dK changes the peak's gain by Re tr(G* dK). */
    Dense sensitivity(Peak peak) {
        double[] push = plant.actuators().applyAdjoint(system.left(peak));
        Vectors.addScaled(push, 1, plant.d().applyAdjoint(effectiveGain.applyAdjoint(push)));
        double[] reading = returnInverse.apply(plant.sensors().apply(system.right(peak)));
        Dense sensitivity = new Dense(push.length / 2, reading.length / 2);
        for (int j = 0; j < sensitivity.columns(); j++) {
            for (int i = 0; i < sensitivity.rows(); i++) {
                sensitivity.set(
                        i,
                        j,
                        push[2 * i] * reading[2 * j] + push[2 * i + 1] * reading[2 * j + 1],
                        push[2 * i + 1] * reading[2 * j] - push[2 * i] * reading[2 * j + 1]);
            }
        }
        return sensitivity;
    }

    /** Returns how far the peak's gain moves when every entry of the data is rounded against it. */
    double roundingFloor(Peak peak) {
        double[] left = moduli(system.left(peak));
        double[] right = moduli(system.right(peak));
        double[] reading = plant.sensors().moduli().apply(right);
        double[] push = plant.actuators().moduli().applyAdjoint(left);
        double sum = Vectors.realDot(left, plant.system().moduli().apply(right))
                + returnCondition * Vectors.realDot(push, effectiveGain.moduli().apply(reading));
        double shift = peak.isAtInfinity()
                ? 0
                : system.boundary().point(peak.frequency()).abs();
        for (int i = 0; i < 2 * plant.states(); i++) {
            sum += shift * left[i] * right[i];
        }
        return Rounding.unit(plant.system().rows()) * (sum + peak.gain());
    }

    private static double[] moduli(double[] v) {
        double[] moduli = new double[v.length];
        for (int i = 0; i < v.length; i += 2) {
            moduli[i] = Math.abs(v[i]) + Math.abs(v[i + 1]);
        }
        return moduli;
    }
}
