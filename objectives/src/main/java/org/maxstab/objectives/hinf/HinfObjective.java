package org.maxstab.objectives.hinf;

import java.util.Set;
import org.maxstab.Region;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Model;
import org.maxstab.objectives.goals.WorstCase;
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
    public String title(Region region) {
        return "H-infinity norm";
    }

    @Override
    public Set<String> ignoredSettings() {
        return Set.of("epsilon", "inner", "expansion", "preset");
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        return WorstCase.of(task, new HinfNorm(), bound -> Model.balanced(bound, ClosedLoop::channel));
    }
}
