package org.maxstab.objectives.proof;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.Model;
import org.maxstab.model.Restriction;
import org.maxstab.model.dense.CharacteristicTable;
import org.maxstab.model.dense.PencilFamily;

/**
 * Makes one kind of witness for one family. The prover calls the methods in the order in which they stand here, from the
 * cheapest on, and stops once the cell is closed. Threads share a source.
 */
interface WitnessSource {
    /** Returns the sources that suit a model. The left vectors and the eigenvalues of a restricted pencil are not the loop's, even if it is square. */
    static List<WitnessSource> of(Model model) {
        PencilFamily family = model.pencils();
        List<WitnessSource> sources = new ArrayList<>();
        boolean isWhole = model.restriction().isEmpty();
        if (isWhole && Double.isFinite(CharacteristicTable.work(family))) {
            sources.add(new PolynomialWitnesses(family));
        } else {
            model.loop().transfer().ifPresent(transfer -> sources.add(new TransferWitnesses(transfer, model)));
        }
        sources.add(Residuals.right(family, isWhole));
        if (isWhole) {
            sources.add(Residuals.left(family));
            if (model.loop().descriptor().isEmpty()) {
                sources.add(new Inertia(family));
            }
        }
        model.restriction().map(Restriction::left).map(Residuals::left).ifPresent(sources::add);
        return sources;
    }

    /** Returns whether the source now gives conditions, which any point of a cell may suggest and not only its centre. */
    default boolean givesConditions(Boundary boundary) {
        return false;
    }

    /** Adds what needs no look at a point, given the conditions that helped the enclosing cell, and its low points. */
    default void beforeLooking(FamilyEvidence evidence, List<StabilityCondition> conditions, List<Triplet> points) {}

    /** Adds what the eigenvalues at a point suggest. */
    default void atEigenvalues(Inquiry inquiry) {}

    /** Adds what the low singular values at a point suggest. */
    default void atLowPoints(Inquiry inquiry) {}

    /** Adds what the centre suggests, given the low points of the best design so far. */
    default void atCentre(Inquiry centre, List<Triplet> incumbent) {}

    /** Adds what is costly, once no mix of the other witnesses has closed the cell. */
    default void asLastResort(Inquiry centre) {}
}
