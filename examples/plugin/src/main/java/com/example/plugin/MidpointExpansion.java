package com.example.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace.Direction;
import org.maxstab.spi.Suitability;

/** Also expands halfway back to the last iterate, since successive iterates often lie on either side of the optimum. */
public final class MidpointExpansion implements ExpansionStrategy {
    @Override
    public String id() {
        return "midpoint";
    }

    @Override
    public String description() {
        return "the singular vectors at the iterate, and halfway to the one before";
    }

    @Override
    public Suitability suits(Search search) {
        return Suitability.onRequest();
    }

    @Override
    public List<Direction> directions(Request request) {
        List<Direction> directions = new ArrayList<>(request.site().vectors());
        request.previous().ifPresent(previous -> {
            double[] x = request.site().evaluation().x();
            Arrays.setAll(x, j -> (x[j] + previous[j]) / 2);
            directions.addAll(request.siteAt(x).vectors());
        });
        return directions;
    }
}
