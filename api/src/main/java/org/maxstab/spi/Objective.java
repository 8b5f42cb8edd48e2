package org.maxstab.spi;

/** A measure of a design, such as the distance to instability. */
public interface Objective extends Provider {
    /** Returns whether a higher or a lower value is better. */
    Sense sense();

    /**
     * Returns the score as a function of the task's parameters. Costly preparation waits for the first evaluation.
     *
     * @throws org.maxstab.InvalidProblemException with the reason, if the objective does not apply to the problem
     */
    ObjectiveFunction bind(Task task);
}
