package org.maxstab.model;

import org.maxstab.spi.Budget;
import org.maxstab.spi.Task;

/**
 * How closely a point is to be looked at, and with what means.
 *
 * @param level a score. An exact look may give up once it meets a lower one; a sample keeps what else lies below it.
 */
public record Query(Effort effort, double level, int threads, Budget budget) {
    /** From the quickest to the exact. */
    public enum Effort {
        /** Only the given points z matter. */
        SAMPLE,
        /** Local searches, whose result is optimistic. */
        ESTIMATE,
        /** With the proofs that nothing was missed. */
        EXACT
    }

    /** Returns a look that does not give up. Whoever asks for many estimates has the threads, so each gets one. */
    public static Query of(Task task, Effort effort) {
        return new Query(
                effort,
                Double.NEGATIVE_INFINITY,
                effort == Effort.EXACT ? task.options().threads() : 1,
                task.budget());
    }

    public boolean isExact() {
        return effort == Effort.EXACT;
    }
}
