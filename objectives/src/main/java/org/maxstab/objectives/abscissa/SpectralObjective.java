package org.maxstab.objectives.abscissa;

import java.util.Set;
import org.maxstab.Region;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Model;
import org.maxstab.objectives.goals.WorstCase;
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
    public String title(Region region) {
        return region == Region.UNIT_DISC ? "spectral radius" : "spectral abscissa";
    }

    @Override
    public Set<String> ignoredSettings() {
        return Set.of("epsilon", "inner", "expansion", "preset");
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        return WorstCase.of(task, new Spectral(), bound -> Model.balanced(bound, ClosedLoop::balanced));
    }
}
