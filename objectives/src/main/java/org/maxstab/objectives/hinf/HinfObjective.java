package org.maxstab.objectives.hinf;

import org.maxstab.Region;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Model;
import org.maxstab.objectives.goals.MeasureObjective;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The H-infinity norm of the closed loop from w to z. It is infinite if the loop is unstable. */
public final class HinfObjective extends MeasureObjective {
    public HinfObjective() {
        super(
                "hinf",
                Sense.MINIMIZE,
                "the H-infinity norm of the closed loop",
                "epsilon",
                "inner",
                "expansion",
                "preset");
    }

    @Override
    public String title(Region region) {
        return "H-infinity norm";
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        return WorstCase.of(task, new HinfNorm(), bound -> Model.balanced(bound, ClosedLoop::channel));
    }
}
