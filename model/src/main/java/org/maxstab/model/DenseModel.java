package org.maxstab.model;

import org.maxstab.Box;
import org.maxstab.linalg.Svd;
import org.maxstab.model.dense.PencilFamily;

/** A whole loop as dense matrices on the heap, in the given units or in balanced ones. */
public record DenseModel(ClosedLoop loop, boolean isBalanced) implements Model {
    @Override
    public PencilFamily pencils() {
        return isBalanced ? loop.balanced() : loop.pencils();
    }

    @Override
    public Snapshot at(double[] x, Query query) {
        return new DenseSnapshot(this, x, query);
    }

    @Override
    public double leastExtent(Box box) {
        PencilFamily family = pencils();
        double norm = family.base().normBound();
        for (PencilFamily.Term term : family.terms()) {
            norm += ShiftedModel.magnitude(term.coefficient(), box) * term.normBound();
        }
        return loop.boundary().leastExtent(norm / (family.g() == null ? 1 : Svd.least(family.g())));
    }
}
