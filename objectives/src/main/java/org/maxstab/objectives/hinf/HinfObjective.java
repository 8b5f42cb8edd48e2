package org.maxstab.objectives.hinf;

import org.maxstab.InvalidProblemException;
import org.maxstab.objectives.dense.Certificates;
import org.maxstab.objectives.dense.SizeLimit;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The H-infinity norm of the closed loop from w to z. It is infinite if the loop is unstable. */
public final class HinfObjective implements Objective {
    @Override
    public String id() {
        return "hinf";
    }

    @Override
    public String description() {
        return "the H-infinity norm of the closed loop, minimized";
    }

    @Override
    public Sense sense() {
        return Sense.MINIMIZE;
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        Certificates.refuse(task);
        if (task.problem().plants().isEmpty()) {
            throw new InvalidProblemException(
                    "the objective hinf needs a plant with inputs and outputs, not a family of matrices");
        }
        SizeLimit.require(task.problem());
        return new HinfFunction(task);
    }
}
