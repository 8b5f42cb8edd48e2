package org.maxstab.expansions;

import java.util.List;
import org.maxstab.Options;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Suitability;

/** Adds the singular vector at the iterate, so that the reduced function matches the value and the gradient there. */
public final class BasicExpansion implements ExpansionStrategy {
    @Override
    public String id() {
        return "basic";
    }

    @Override
    public String description() {
        return "adds the singular vector or eigenvector at each iterate";
    }

    @Override
    public Suitability suits(Search search) {
        return Suitability.ranked(search.options().preset() == Options.Preset.PAPER ? 60 : 20);
    }

    @Override
    public List<Subspace.Direction> directions(Request request) {
        return request.site().vectors();
    }
}
