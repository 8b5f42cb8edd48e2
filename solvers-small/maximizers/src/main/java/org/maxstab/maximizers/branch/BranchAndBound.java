package org.maxstab.maximizers.branch;

import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Suitability;

/** Halves the box with the highest bound until none is above the best point by more than the tolerance. */
public final class BranchAndBound implements GlobalMaximizer {
    @Override
    public String id() {
        return "branch-and-bound";
    }

    @Override
    public String description() {
        return "proves the optimum by halving boxes and bounding each with witnesses";
    }

    @Override
    public Suitability suits(Search search) {
        if (search.box().isEmpty()) {
            return Suitability.no("it needs bounds on the parameters");
        }
        if (search.options().expansion().isPresent()) {
            return Suitability.no("it builds no subspace, so it takes no expansion");
        }
        if (search.options().gamma().isPresent() && ownBound(search).isPresent()) {
            return Suitability.no("its witnesses take no gamma; support-function does");
        }
        if (ownBound(search).isPresent()) {
            return Suitability.ranked(50);
        }
        if (search.options().certificate()) {
            return Suitability.no("the objective has no witnesses here to put in a certificate");
        }
        // With no bound at all it still searches the box if asked, and claims nothing.
        return curvatureBound(search).isPresent() ? Suitability.ranked(15) : Suitability.onRequest();
    }

    @Override
    public Outcome maximize(Search search) {
        Optional<BoxBound> bound = ownBound(search).or(() -> curvatureBound(search));
        return bound.isPresent() ? new Run(search, bound.get()).run() : Run.unbounded(search);
    }

    private static Optional<BoxBound> ownBound(Search search) {
        Box box = search.box().orElseThrow();
        return search.function().capability(BoxBound.class).filter(bound -> bound.appliesTo(box));
    }

    private static Optional<BoxBound> curvatureBound(Search search) {
        return search.function().capability(CurvatureBound.class).flatMap(curvature -> Parabolas.of(search, curvature));
    }
}
