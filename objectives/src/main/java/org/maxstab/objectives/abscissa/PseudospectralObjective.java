package org.maxstab.objectives.abscissa;

import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import org.maxstab.objectives.dense.Certificates;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/**
 * The largest real part of an eigenvalue of any matrix within epsilon of A(x); in discrete time, the largest modulus.
 */
public final class PseudospectralObjective implements Objective {
    @Override
    public String id() {
        return "pseudospectral-abscissa";
    }

    @Override
    public String description() {
        return "the pseudospectral abscissa (in discrete time, the radius), minimized";
    }

    @Override
    public Sense sense() {
        return Sense.MINIMIZE;
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        Certificates.refuse(task);
        Problem problem = task.problem();
        double epsilon = problem.epsilon()
                .orElseThrow(() -> new InvalidProblemException(
                        "the objective " + id() + " needs epsilon, the size of the perturbations"));
        return new FullAbscissa(task, epsilon);
    }
}
