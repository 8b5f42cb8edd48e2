package org.maxstab.maximizers.local;

import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Suitability;

/** Multistart nonsmooth BFGS. It needs no bounds, and proves nothing. */
public final class LocalMaximizer implements GlobalMaximizer {
    /** BFGS keeps a square matrix of this order for each thread, and needs more steps than that to fill it. */
    private static final int MAX_PARAMETERS = 2000;

    @Override
    public String id() {
        return "local";
    }

    @Override
    public String description() {
        return "multistart nonsmooth BFGS, with or without bounds; proves nothing";
    }

    @Override
    public Suitability suits(Search search) {
        if (search.options().expansion().isPresent()) {
            return Suitability.no("it uses no subspace, so no expansion");
        }
        if (search.options().certificate()) {
            return Suitability.no("it proves nothing, so it gives no certificate");
        }
        if (search.function().dimension() > MAX_PARAMETERS) {
            return Suitability.no("it takes at most " + MAX_PARAMETERS + " parameters");
        }
        return Suitability.ranked(10);
    }

    @Override
    public Outcome maximize(Search search) {
        return new Multistart(search).run();
    }
}
