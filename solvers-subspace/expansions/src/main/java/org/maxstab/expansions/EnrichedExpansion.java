package org.maxstab.expansions;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Suitability;

/** Adds the singular vector with the directions in which it moves. These come from factors that are at hand. */
public final class EnrichedExpansion implements ExpansionStrategy {
    @Override
    public String id() {
        return "enriched";
    }

    @Override
    public String description() {
        return "adds the singular vector at each iterate, and the directions of its derivatives";
    }

    @Override
    public Suitability suits(Search search) {
        return Suitability.ranked(50);
    }

    @Override
    public List<Subspace.Direction> directions(Request request) {
        List<Subspace.Direction> directions = new ArrayList<>(request.site().vectors());
        directions.addAll(request.site().derivatives());
        return directions;
    }
}
