package org.maxstab.objectives.dense;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Task;

/**
 * A bound that first asks whether a mode which no parameter moves is unstable, and then closes every box at once. It asks
 * only while no stable point is known. That proof has no witnesses, so a solve for a certificate does without it.
 */
public final class FixedModes implements BoxBound {
    private final Task task;
    private final BoxBound others;
    private @Nullable Boolean found;

    /** Takes the bound that serves if there is no such mode. */
    public FixedModes(Task task, BoxBound others) {
        this.task = task;
        this.others = others;
    }

    @Override
    public boolean appliesTo(Box whole) {
        return others.appliesTo(whole) || isFound();
    }

    @Override
    public Bounder newBounder(Box whole) {
        Bounder bounder = others.newBounder(whole);
        return request -> !request.incumbent().isStable() && isFound()
                ? new Answer(Double.NEGATIVE_INFINITY, 0, Double.NEGATIVE_INFINITY, null, List.of())
                : bounder.bound(request);
    }

    private synchronized boolean isFound() {
        if (found == null) {
            found = !task.options().certificate()
                    && task.problem().families().stream().anyMatch(StabilityDecision.of(task)::hasFixedUnstableMode);
        }
        return found;
    }
}
