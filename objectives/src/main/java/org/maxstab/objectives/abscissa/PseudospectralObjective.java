package org.maxstab.objectives.abscissa;

import org.maxstab.InvalidProblemException;
import org.maxstab.Region;
import org.maxstab.model.Model;
import org.maxstab.objectives.goals.MeasureObjective;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/**
 * The largest real part of an eigenvalue of any matrix within epsilon of A(x); in discrete time, the largest modulus.
 */
public final class PseudospectralObjective extends MeasureObjective {
    public PseudospectralObjective() {
        super(
                "pseudospectral-abscissa",
                Sense.MINIMIZE,
                "the pseudospectral abscissa (in discrete time, the radius)",
                "inner");
    }

    @Override
    public String title(Region region) {
        return region == Region.UNIT_DISC ? "pseudospectral radius" : "pseudospectral abscissa";
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        double epsilon = task.problem()
                .epsilon()
                .orElseThrow(() -> new InvalidProblemException(
                        "the objective " + id() + " needs epsilon, the size of the perturbations"));
        return WorstCase.of(task, new Pseudospectral(epsilon), Model::bySize);
    }
}
