package org.maxstab.objectives.abscissa;

import org.maxstab.Region;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Model;
import org.maxstab.objectives.goals.MeasureObjective;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The largest real part of an eigenvalue of A(x); in discrete time, the largest modulus. */
public final class SpectralObjective extends MeasureObjective {
    public SpectralObjective() {
        super(
                "spectral-abscissa",
                Sense.MINIMIZE,
                "the spectral abscissa (in discrete time, the radius)",
                "epsilon",
                "inner",
                "expansion",
                "preset");
    }

    @Override
    public String title(Region region) {
        return region == Region.UNIT_DISC ? "spectral radius" : "spectral abscissa";
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        return WorstCase.of(task, new Spectral(), bound -> Model.balanced(bound, ClosedLoop::balanced));
    }
}
