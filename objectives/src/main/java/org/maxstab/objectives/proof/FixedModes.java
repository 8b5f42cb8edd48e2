package org.maxstab.objectives.proof;

import java.util.List;
import org.maxstab.Box;
import org.maxstab.model.ClosedLoop;
import org.maxstab.spi.BoxBound;

/**
 * A bound that first asks whether a mode which no parameter moves is unstable, and then closes every box at once. It asks
 * only while no stable point is known. That proof has no witnesses, so a solve for a certificate does without it.
 *
 * @param others the bound that serves if there is no such mode
 */
public record FixedModes(List<ClosedLoop> loops, BoxBound others) implements BoxBound {
    private static final Answer UNSTABLE =
            new Answer(Double.NEGATIVE_INFINITY, 0, Double.NEGATIVE_INFINITY, null, List.of());

    @Override
    public boolean appliesTo(Box whole) {
        return others.appliesTo(whole) || isFound();
    }

    @Override
    public Bounder newBounder(Box whole) {
        Bounder bounder = others.newBounder(whole);
        return new Bounder() {
            @Override
            public Answer bound(Request request) {
                return !request.incumbent().isStable() && isFound() ? UNSTABLE : bounder.bound(request);
            }

            @Override
            public Answer bound(Request request, double[] slopes) {
                return !request.incumbent().isStable() && isFound() ? UNSTABLE : bounder.bound(request, slopes);
            }
        };
    }

    private boolean isFound() {
        return !loops.get(0).task().options().certificate()
                && loops.stream().anyMatch(ClosedLoop::hasFixedUnstableMode);
    }
}
