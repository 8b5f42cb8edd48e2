package org.maxstab.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.spi.InnerMinimizer;

/**
 * What a model that is confined to a subspace knows besides its matrices.
 *
 * @param seeds the points z at which the subspace was expanded, near which low values are expected
 * @param inner who finds the global minimum over z; null for descents alone, which serve since any z gives a bound
 * @param rounding how far rounding in the reduction may have lowered a singular value
 * @param leastExtent that of the whole loop, over the box
 */
public record Restriction(List<Complex> seeds, @Nullable InnerMinimizer inner, double rounding, double leastExtent) {
    /** Returns whether minima are sought on the whole unstable side, and not only on the boundary. */
    public boolean leavesBoundary() {
        return inner == null || !inner.searchesBoundaryOnly();
    }
}
