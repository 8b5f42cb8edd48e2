package org.maxstab.objectives.large;

import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Suitability;

/**
 * Accepts the lowest local minimum that is already known. That serves a reduced problem, because any z gives an upper
 * bound, and the value that is reported comes from the full problem.
 */
record LocalInner() implements InnerMinimizer {
    @Override
    public String id() {
        return "descent";
    }

    @Override
    public String description() {
        return "local descents alone";
    }

    @Override
    public Suitability suits(Shape shape) {
        return Suitability.onRequest();
    }

    @Override
    public Minimum minimize(Request request) {
        Complex z = request.starts().get(0);
        return new Minimum(z, new Pencil(Dense.of(request.f()), Dense.of(request.g())).sigma(z), false);
    }
}
