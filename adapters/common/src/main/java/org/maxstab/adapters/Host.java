package org.maxstab.adapters;

/** The counters and the convergence checker of a host's optimizer. Calls come one at a time. */
public interface Host {
    /** Counts an evaluation, or throws the host's exception if there are too many. */
    void countEvaluation();

    /** Counts an iteration, or throws the host's exception if there are too many. */
    void countIteration();

    /** Returns whether the user's checker, if there is one, ends the search. */
    boolean converged(Point previous, Point current);

    /**
     * A point with its value, in the natural sign.
     *
     * @param x the point
     * @param value the value
     */
    record Point(double[] x, double value) {}
}
