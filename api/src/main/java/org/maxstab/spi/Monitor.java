package org.maxstab.spi;

import org.maxstab.Iteration;

/** Hears of a search's progress, in scores. */
public interface Monitor {
    /** Hears the best score and the bound so far. A maximizer calls it on each change, up to some 100 times a second. */
    default void progress(double score, double bound) {}

    /** Hears of one iterate. */
    default void iteration(Iteration row) {}
}
