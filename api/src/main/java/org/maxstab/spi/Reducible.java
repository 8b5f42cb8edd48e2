package org.maxstab.spi;

/** The capability that the subspace framework needs: the function can be restricted to a subspace of the states. */
@Advanced
public interface Reducible {
    /** Returns whether the problem is large enough for a reduction to save time. */
    boolean isLarge();

    /**
     * Returns an empty subspace for one search. It must be quick.
     *
     * @throws org.maxstab.InvalidProblemException with the reason, if the search's options do not fit
     */
    Subspace newSubspace(Search search);
}
