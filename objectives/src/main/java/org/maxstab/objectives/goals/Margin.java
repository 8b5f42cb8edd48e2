package org.maxstab.objectives.goals;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.Snapshot;

/** How far the outermost eigenvalue lies inside the boundary. It leads a search to the stable points. */
final class Margin implements Measure {
    @Override
    public Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query) {
        List<Complex> outside = near == null || near.evaluation().isStable()
                ? List.of()
                : near.evaluation().z().stream().toList();
        try (Snapshot snapshot = model.at(x, query)) {
            return new Finding(snapshot.margin(model.loop().boundary(), outside), List.of());
        }
    }
}
