package org.maxstab.objectives.dense;

import org.maxstab.InvalidProblemException;
import org.maxstab.spi.Task;

/** For the objectives whose bounds are proved, but not written out as witnesses. */
public final class Certificates {
    private Certificates() {}

    /** Refuses a task that asks for a certificate, before any time goes into it. */
    public static void refuse(Task task) {
        if (task.options().certificate()) {
            throw new InvalidProblemException("there is no certificate for the objective "
                    + task.problem().objective() + ", only for distance: solve without one");
        }
    }
}
