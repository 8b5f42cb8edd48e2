package org.maxstab.spi;

import java.util.Set;
import org.maxstab.Region;

/** A measure of a design, such as the distance to instability. */
public interface Objective extends Provider {
    /** Returns whether a higher or a lower value is better. */
    Sense sense();

    /** Returns the name of the value for people, as it stands inside a sentence. By default it is the id, in words. */
    default String title(Region region) {
        return id().replace('-', ' ');
    }

    /**
     * Returns the settings that have no effect on this objective, by their keys in a problem file, such as {@code
     * epsilon}. The command refuses them.
     */
    default Set<String> ignoredSettings() {
        return Set.of();
    }

    /**
     * Returns the score as a function of the task's parameters. Costly preparation waits for the first evaluation.
     *
     * @throws org.maxstab.InvalidProblemException with the reason, if the objective does not apply to the problem
     */
    ObjectiveFunction bind(Task task);
}
