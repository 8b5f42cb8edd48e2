package org.maxstab.subspace;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Options;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;

/**
 * Searches the full function in rounds of growing length. A reduced function can only tend to zero where nothing is
 * stable, so this is how a large problem is proved to have no stable point. It also takes over where a subspace does not pay.
 */
final class FullSearch {
    private static final int FIRST_BOXES = 16; // Few, since the signs that nothing is stable may mislead.

    /** A descent to a stable point costs about as much as this many boxes, so only the round of that length has one. */
    private static final int STABILIZING_BOXES = 128;

    /** The same for the boxes of a bound that only shows instability. */
    private static final int QUICK_STABILIZING_BOXES = 1024;

    private final Search outer;
    private final Subspace subspace;
    private double boxes = FIRST_BOXES;
    private @Nullable Outcome last;

    FullSearch(Search outer, Subspace subspace) {
        this.subspace = subspace;
        this.outer = outer;
    }

    /** Searches for one round, if the full function has bounds over boxes. A stable point ends it. */
    Optional<Outcome> nextRound(Budget budget) {
        Box box = outer.box().orElseThrow();
        Optional<BoxBound> quick = subspace.instabilityBound()
                .filter(own -> own.appliesTo(box) && !outer.options().certificate());
        Optional<BoxBound> bound = quick.or(this::generalBound);
        if (bound.isEmpty() || outer.options().gamma().isPresent()) {
            return Optional.empty();
        }
        CountedFunction function = new CountedFunction(
                outer.function(),
                bound.get(),
                boxes == (quick.isPresent() ? QUICK_STABILIZING_BOXES : STABILIZING_BOXES));
        double boxLimit = boxes;
        Options options =
                outer.options().withMaximizer("auto").withExpansion("auto").withPreset(Options.Preset.FAST);
        Search search = Search.of(function, box, options)
                .withBudget(budget.until(() -> function.boxes() >= boxLimit || function.hasMetStablePoint()));
        last = search.chooseMaximizer().maximize(last == null ? search : search.withPrevious(last));
        boxes *= 2;
        return Optional.of(last);
    }

    /** Searches from a point until the gap closes or the time ends. */
    Optional<Outcome> toTheEnd(double[] start) {
        Box box = outer.box().orElseThrow();
        return generalBound().map(bound -> {
            Search search = Search.of(
                            new CountedFunction(outer.function(), bound, true),
                            box,
                            outer.options().withStart(start))
                    .withBudget(outer.budget());
            return search.chooseMaximizer().maximize(search);
        });
    }

    private Optional<BoxBound> generalBound() {
        return outer.function()
                .capability(BoxBound.class)
                .filter(bound -> bound.appliesTo(outer.box().orElseThrow()));
    }
}
