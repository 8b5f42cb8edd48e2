package org.maxstab.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.spi.InnerMinimizer;

/**
 * What a model that is confined to a subspace knows besides its matrices.
 *
 * @param seeds the points z at which the subspace was expanded, near which low values are expected
 * @param inner who finds the global minimum over z; null for descents alone, which serve since any z gives a bound
 * @param rounding how far rounding in the reduction may have lowered a singular value
 * @param leastExtent that of the whole loop, over the box
 * @param left null if there are no left vectors
 */
public record Restriction(
        List<Complex> seeds,
        @Nullable InnerMinimizer inner,
        double rounding,
        double leastExtent,
        @Nullable Left left) {
    /**
     * The transposed loop, confined to a few vectors. They serve a mode that the inputs hardly reach, since its left vector
     * stands still while its right one moves.
     *
     * @param lift turns coordinates into a vector of the whole loop
     */
    public record Left(PencilFamily pencils, UnaryOperator<double[]> lift) {}

    /** Returns whether minima are sought on the whole unstable side, and not only on the boundary. */
    public boolean leavesBoundary() {
        return inner == null || !inner.searchesBoundaryOnly();
    }
}
