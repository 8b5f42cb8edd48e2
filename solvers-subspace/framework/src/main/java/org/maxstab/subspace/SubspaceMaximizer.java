package org.maxstab.subspace;

import java.util.Optional;
import org.maxstab.InvalidProblemException;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Suitability;

/**
 * The subspace framework of E. Mengi, <i>Large-Scale and Global Maximization of the Distance to Instability</i>:
 * maximize the function restricted to a subspace, which bounds the full one from above, and grow the subspace at the
 * maximizer. Unless the preset asks for the published method, it departs from it in two ways. Iterates get a quick
 * estimate, and only one that could end the search is evaluated exactly. And early reduced problems are solved loosely.
 */
public final class SubspaceMaximizer implements GlobalMaximizer {
    @Override
    public String id() {
        return "subspace";
    }

    @Override
    public String description() {
        return "proves the optimum of a large problem on a small, growing subspace";
    }

    @Override
    public Suitability suits(Search search) {
        Optional<Reducible> reducible = search.function().capability(Reducible.class);
        if (search.box().isEmpty()) {
            return Suitability.no("it needs bounds on the parameters");
        }
        if (reducible.isEmpty()) {
            return Suitability.no("the objective cannot be reduced to a subspace");
        }
        return reducible.get().isLarge() || search.options().expansion().isPresent()
                ? Suitability.ranked(80)
                : Suitability.onRequest();
    }

    @Override
    public Outcome maximize(Search search) {
        suits(search).objection().ifPresent(reason -> {
            throw new InvalidProblemException("cannot use the maximizer " + id() + ": " + reason);
        });
        ExpansionStrategy expansion = search.options()
                .plugins()
                .choose(ExpansionStrategy.class, search.options().expansion(), candidate -> candidate.suits(search));
        Subspace subspace =
                search.function().capability(Reducible.class).orElseThrow().newSubspace(search);
        return new SubspaceSearch(search, subspace, expansion).run();
    }
}
