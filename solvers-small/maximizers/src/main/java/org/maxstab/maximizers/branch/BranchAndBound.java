package org.maxstab.maximizers.branch;

import java.util.List;
import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Suitability;
import org.maxstab.threads.Workers;

/** Halves the box with the highest bound until none is above the best point by more than the tolerance. */
public final class BranchAndBound implements GlobalMaximizer {
    /** The most open boxes, which bounds the memory of a long search even on a large heap. */
    private static final int MAX_OPEN = 200_000;

    private static final int ATTEMPTS_WITHOUT_BOUND = 32; // The starts tried where nothing can be bounded.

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
        Incumbent incumbent = new Incumbent(search);
        if (bound.isEmpty()) {
            return searchWithoutBound(search, incumbent);
        }
        BoxQueue queue = new BoxQueue(firstBoxes(search), MAX_OPEN);
        return new BranchSearch(search, queue, node -> node.side, new ThreadWorkers(bound.get()), incumbent).run();
    }

    private static BoxQueue.Tree firstBoxes(Search search) {
        Node root = new Node(search.box().orElseThrow(), 0, Double.POSITIVE_INFINITY, null);
        return search.previous()
                .flatMap(earlier -> earlier.state(BoxQueue.Tree.class))
                .orElse(new BoxQueue.Tree(root, List.of(root)));
    }

    private static Outcome searchWithoutBound(Search search, Incumbent incumbent) {
        incumbent.polish();
        Workers.run(search.options().threads(), ATTEMPTS_WITHOUT_BOUND, k -> {
            if (search.budget().remains()) {
                incumbent.attempt();
            }
        });
        return Outcome.local(incumbent.best())
                .withEvaluations(incumbent.evaluations())
                .withNote("The objective has no bound on this problem, so nothing was proved.");
    }

    private static Optional<BoxBound> ownBound(Search search) {
        Box box = search.box().orElseThrow();
        return search.function().capability(BoxBound.class).filter(bound -> bound.appliesTo(box));
    }

    private static Optional<BoxBound> curvatureBound(Search search) {
        return search.function()
                .capability(CurvatureBound.class)
                .flatMap(curvature -> SupportBound.of(search, curvature));
    }
}
