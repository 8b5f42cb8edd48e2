package org.maxstab.model;

import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.model.dense.PencilFamily;

/** The tall pencils (A(x) - zE) V. Their singular values are nowhere below the least one of the whole loop. */
public record ReducedModel(ClosedLoop loop, PencilFamily pencils, Restriction confinement) implements Model {
    @Override
    public Snapshot at(double[] x, Query query) {
        return new DenseSnapshot(this, x, query);
    }

    @Override
    public double leastExtent(Box box) {
        return confinement.leastExtent();
    }

    @Override
    public Optional<Restriction> restriction() {
        return Optional.of(confinement);
    }
}
