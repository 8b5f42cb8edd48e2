package org.maxstab.objectives.abscissa;

import org.maxstab.objectives.dense.Certificates;
import org.maxstab.objectives.dense.DenseFamilies;
import org.maxstab.objectives.dense.SizeLimit;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The largest real part of an eigenvalue of A(x); in discrete time, the largest modulus. */
public final class SpectralObjective implements Objective {
    @Override
    public String id() {
        return "spectral-abscissa";
    }

    @Override
    public String description() {
        return "the spectral abscissa (in discrete time, the radius), minimized";
    }

    @Override
    public Sense sense() {
        return Sense.MINIMIZE;
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        Certificates.refuse(task);
        SizeLimit.require(task.problem());
        return new SpectralFunction(DenseFamilies.balanced(task.problem()), task);
    }
}
