package org.maxstab.objectives.distance;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.objectives.dense.DenseFamilies;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The distance to instability: the 2-norm of the least complex perturbation of A(x) that makes it unstable. */
public final class DistanceObjective implements Objective {
    @Override
    public String id() {
        return "distance";
    }

    @Override
    public String description() {
        return "the distance to instability, maximized";
    }

    @Override
    public Sense sense() {
        return Sense.MAXIMIZE;
    }

    @Override
    public ObjectiveFunction bind(Task task) {
        Problem problem = task.problem();
        InnerMinimizer inner = namedInner(task);
        return new FullDistance(
                task,
                () -> new PencilDistance(
                        DenseFamilies.of(problem), Boundary.of(problem.region()), inner, List.of(), task));
    }

    private static @Nullable InnerMinimizer namedInner(Task task) {
        if (task.options().inner().isEmpty()) {
            return null;
        }
        int size =
                task.problem().families().stream().mapToInt(Family::size).max().orElseThrow();
        InnerMinimizer.Shape shape = new InnerMinimizer.Shape(
                size, size, task.problem().region(), task.options().preset());
        return task.options()
                .plugins()
                .choose(InnerMinimizer.class, task.options().inner(), i -> i.suits(shape));
    }
}
