package org.maxstab.model;

import java.util.Optional;
import java.util.function.Supplier;
import org.maxstab.Box;
import org.maxstab.linalg.Svd;
import org.maxstab.model.dense.PencilFamily;

/**
 * A loop as dense matrices on the heap: whole, in the given units or in balanced ones, or as the tall pencils (A(x) - zE) V,
 * whose singular values are nowhere below the least one of the whole loop.
 */
public record DenseModel(ClosedLoop loop, Supplier<PencilFamily> matrices, Optional<Restriction> restriction)
        implements Model {
    public static Model reduced(ClosedLoop loop, PencilFamily pencils, Restriction restriction) {
        return new DenseModel(loop, () -> pencils, Optional.of(restriction));
    }

    @Override
    public PencilFamily pencils() {
        return matrices.get();
    }

    @Override
    public Snapshot at(double[] x, Query query) {
        return new DenseSnapshot(this, x, query);
    }

    @Override
    public double leastExtent(Box box) {
        if (restriction.isPresent()) {
            return restriction.get().leastExtent();
        }
        PencilFamily family = pencils();
        double norm = family.base().normBound();
        for (PencilFamily.Term term : family.terms()) {
            norm += ShiftedModel.magnitude(term.coefficient(), box) * term.normBound();
        }
        return loop.boundary().leastExtent(norm / (family.g() == null ? 1 : Svd.least(family.g())));
    }
}
