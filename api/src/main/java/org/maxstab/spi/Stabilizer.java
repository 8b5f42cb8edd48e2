package org.maxstab.spi;

/** The capability that leads a local search out of the unstable region, where the score itself is flat or infinite. */
public interface Stabilizer {
    /** Returns a function that is positive exactly at the stable points, such as the negated spectral abscissa. */
    ObjectiveFunction stabilityMargin();
}
