package org.maxstab.subspace;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Options;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;

/**
 * Searches the full function in turns of growing length. A reduced function can only tend to zero where nothing is
 * stable, so this is how a large problem is proved to have no stable point.
 */
final class FullSearch {
    private static final int FIRST_BOXES = 16;

    /** A descent to a stable point costs about as much as this many boxes, so only the turn of that length has one. */
    private static final int STABILIZING_BOXES = 128;

    private final Search outer;
    private double boxes = FIRST_BOXES;
    private @Nullable Outcome last;

    FullSearch(Search outer) {
        this.outer = outer;
    }

    /** Takes one turn, if the full function has bounds over boxes. */
    Optional<Outcome> turn(Budget budget) {
        Box box = outer.box().orElseThrow();
        Metered function = new Metered(outer.function(), boxes == STABILIZING_BOXES);
        if (outer.options().gamma().isPresent()
                || function.capability(BoxBound.class)
                        .filter(bound -> bound.appliesTo(box))
                        .isEmpty()) {
            return Optional.empty();
        }
        double ration = boxes;
        Options options =
                outer.options().withMaximizer("auto").withExpansion("auto").withPreset(Options.Preset.FAST);
        Search search = Search.of(function, box, options).withBudget(budget.until(() -> function.boxes() >= ration));
        last = search.chooseMaximizer().maximize(last == null ? search : search.withPrevious(last));
        boxes *= 2;
        return Optional.of(last);
    }
}
