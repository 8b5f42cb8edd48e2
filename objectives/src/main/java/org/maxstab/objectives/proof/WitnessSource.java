package org.maxstab.objectives.proof;

import java.util.List;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.Model;
import org.maxstab.model.dense.PencilFamily;

/**
 * Makes one kind of witness for one family. The prover calls the methods in the order in which they stand here, from the
 * cheapest on, and stops once the cell is closed. Threads share a source.
 */
interface WitnessSource {
    /** Returns the sources that suit a model. The left vectors and the eigenvalues of a restriction are not the loop's, even if it is square. */
    static List<WitnessSource> of(Model model) {
        PencilFamily family = model.pencils();
        return model.restriction().isPresent()
                ? List.of(new Residuals(family, "reduced", false))
                : List.of(
                        new PolynomialWitnesses(family),
                        new Residuals(family, "right", false),
                        new Residuals(family.transpose(), "left", true),
                        new Inertia(family));
    }

    /** Returns whether the source now gives conditions, which any point of a cell may suggest and not only its centre. */
    default boolean givesConditions(Boundary boundary) {
        return false;
    }

    /** Returns the conditions for a new cell, before any point is looked at, given those that helped the enclosing one. */
    default List<StabilityCondition> forCell(Boundary boundary, List<StabilityCondition> inherited) {
        return List.of();
    }

    /** Adds what the eigenvalues at a point suggest. */
    default void atEigenvalues(Inquiry inquiry) {}

    /** Adds what the low singular values at a point suggest. */
    default void atLowPoints(Inquiry inquiry) {}

    /** Adds what the centre suggests, given the low points of the best design so far. */
    default void atCentre(Inquiry centre, List<Triplet> incumbent) {}

    /** Adds what is costly, once no mix of the other witnesses has closed the cell. */
    default void asLastResort(Inquiry centre) {}
}
