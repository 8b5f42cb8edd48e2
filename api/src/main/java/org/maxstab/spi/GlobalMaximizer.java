package org.maxstab.spi;

/** A way to maximize a score over a box. It knows no matrices, only the function and its capabilities. */
public interface GlobalMaximizer extends Provider {
    /** Says whether this maximizer can run the search, and if not, why. It must be quick. */
    Suitability suits(Search search);

    /**
     * Searches until the gap is within tolerance or the budget ends. Even with no budget left it evaluates one point.
     */
    Outcome maximize(Search search);
}
