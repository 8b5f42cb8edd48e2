package org.maxstab.objectives.goals;

import java.util.List;
import java.util.Set;
import org.maxstab.InvalidProblemException;
import org.maxstab.model.Model;
import org.maxstab.model.descriptor.Mass;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The objective that is the worst case of one measure. Its score is the value, negated if that is minimized. */
public abstract class MeasureObjective implements Objective, Measure {
    private final String id;
    private final Sense sense;
    private final String description;
    private final Set<String> ignored;

    protected MeasureObjective(String id, Sense sense, String description, String... ignored) {
        this.id = id;
        this.sense = sense;
        this.description = description;
        this.ignored = Set.of(ignored);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Sense sense() {
        return sense;
    }

    @Override
    public String description() {
        return description + (sense == Sense.MAXIMIZE ? ", maximized" : ", minimized");
    }

    @Override
    public Set<String> ignoredSettings() {
        return ignored;
    }

    /** Returns the models of a task's loops, or refuses the task. */
    protected abstract List<Model> models(Task task);

    @Override
    public ObjectiveFunction bind(Task task) {
        if (task.options().certificate() && !hasCertificates()) {
            throw new InvalidProblemException(
                    "there is no certificate for the objective " + id + ", only for distance: solve without one");
        }
        if (task.options().certificate() && task.problem().families().stream().anyMatch(Mass::isSingularIn)) {
            throw new InvalidProblemException("there is no certificate for a singular E: solve without one");
        }
        return new WorstCase(this, models(task));
    }
}
