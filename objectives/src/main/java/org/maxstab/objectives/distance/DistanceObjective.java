package org.maxstab.objectives.distance;

import org.maxstab.Options;
import org.maxstab.Region;
import org.maxstab.model.Model;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.objectives.goals.MeasureObjective;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The distance to instability: the 2-norm of the least complex perturbation of A(x) that makes it unstable. */
public final class DistanceObjective extends MeasureObjective {
    public DistanceObjective() {
        super("distance", Sense.MAXIMIZE, "the distance to instability", "epsilon");
    }

    @Override
    public String title(Region region) {
        return "distance to instability";
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        Options options = task.options();
        if (options.inner().isPresent()) {
            int size = SizePolicy.states(task.problem());
            InnerMinimizer.Shape shape =
                    new InnerMinimizer.Shape(size, size, task.problem().region(), options.preset());
            // This refuses a solver that is unknown, or that does not suit.
            options.plugins().choose(InnerMinimizer.class, options.inner(), inner -> inner.suits(shape));
        }
        return WorstCase.of(task, new Distance(), Model::bySize);
    }
}
