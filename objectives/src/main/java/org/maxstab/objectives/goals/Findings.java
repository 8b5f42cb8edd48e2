package org.maxstab.objectives.goals;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.Finding;
import org.maxstab.spi.Evaluation;

/** The detail of an evaluation of the worst case: what was found of each loop. */
public record Findings(List<Finding> ofLoop) {
    /** Returns what an evaluation found of each loop; nothing if it is not one of a worst case. */
    public static List<Finding> in(@Nullable Evaluation evaluation) {
        return evaluation == null
                ? List.of()
                : evaluation.detail(Findings.class).map(Findings::ofLoop).orElse(List.of());
    }

    /** Returns the points that it found of each loop. */
    public static List<List<Triplet>> pointsIn(Evaluation evaluation) {
        return in(evaluation).stream().map(Finding::points).toList();
    }
}
