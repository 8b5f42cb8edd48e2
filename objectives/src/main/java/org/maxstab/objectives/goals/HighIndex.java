package org.maxstab.objectives.goals;

import java.util.List;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.DenseModel;
import org.maxstab.model.Descriptor;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.Snapshot;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.spi.Evaluation;

/** Above index 1 the least singular value tends to 0 at infinity, so the measures that perturb A have nothing to search for. */
public final class HighIndex {
    private HighIndex() {}

    /** Returns whether some loop has such an index at every point. */
    public static boolean isEverywhere(List<Model> models) {
        return models.stream()
                .anyMatch(model -> model.loop()
                        .descriptor()
                        .filter(Descriptor::isAlwaysAboveOne)
                        .isPresent());
    }

    /** Returns whether a whole loop has it at x. An estimate of a large one does not pay to find out. */
    public static boolean isAt(Model model, double[] x, Query query) {
        return model.restriction().isEmpty()
                && model.loop()
                        .descriptor()
                        .filter(own -> own.isAlwaysAboveOne()
                                || ((query.isExact() || model instanceof DenseModel)
                                        && own.limit(x, model.loop().boundary()).isEmpty()))
                        .isPresent();
    }

    /** Returns the worst score with the reason for it, and with a vector of a low singular value far out. */
    public static Finding finding(Model model, Snapshot snapshot, Evaluation worst, Query query, String consequence) {
        ClosedLoop loop = model.loop();
        Evaluation explained = worst.withRoundingFloor(0)
                .withNote(
                        "The " + consequence
                                + " because the index is above 1: an arbitrarily small perturbation of A brings in an unstable pole from infinity.");
        return new Finding(decided(loop, explained, query), List.of(snapshot.triplet(loop.far(worst.x()))));
    }

    /** Adds the verdict on stability, if the look is exact. */
    public static Evaluation decided(ClosedLoop loop, Evaluation found, Query query) {
        return query.isExact()
                ? loop.explained(
                        StabilityDecision.marked(found, loop.stability(found.x(), loop.boundary(), query.budget())))
                : found.withConfirmed(false);
    }
}
