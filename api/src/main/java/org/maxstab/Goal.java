package org.maxstab;

import java.util.OptionalDouble;

/** What makes a design good: an objective with its settings. Of several plants or families the worst counts. */
public final class Goal {
    private final String objective;
    private final OptionalDouble epsilon;

    private Goal(String objective, OptionalDouble epsilon) {
        this.objective = objective;
        this.epsilon = epsilon;
    }

    /** Returns the goal of a problem that names none: the largest distance to instability. */
    public static Goal defaults() {
        return new Goal("distance", OptionalDouble.empty());
    }

    /** Returns this goal with another objective, named by its provider's id, such as {@code hinf}. */
    public Goal withObjective(String id) {
        return new Goal(id, epsilon);
    }

    /** Returns this goal with the size of the perturbations that define a pseudospectrum. */
    public Goal withEpsilon(double size) {
        if (!(size > 0) || Double.isInfinite(size)) {
            throw new InvalidProblemException("epsilon is " + size + "; it must be positive and finite");
        }
        return new Goal(objective, OptionalDouble.of(size));
    }

    /** Returns the id of the objective. */
    public String objective() {
        return objective;
    }

    /** Returns the size of the perturbations that define a pseudospectrum, if one was given. */
    public OptionalDouble epsilon() {
        return epsilon;
    }
}
