package org.maxstab.hipparchus;

import org.hipparchus.optim.OptimizationData;

/**
 * A bound on the curvature of your own function, with which {@link MaxStabOptimizer} proves an optimum global. Any bound
 * on the 2-norm of the Hessian over the box serves. The proof is only as good as this number.
 *
 * @param gamma such that f(x) &le; f(y) + &nabla;f(y)&middot;(x - y) + (&gamma;/2)|x - y|&sup2; for all x and y within
 *     the bounds, where f is the function if it is maximized, and its negative if it is minimized
 */
public record Curvature(double gamma) implements OptimizationData {
    /** Refuses a negative or infinite bound. */
    public Curvature {
        if (!(gamma >= 0) || Double.isInfinite(gamma)) {
            throw MaxStabOptimizer.illegal("gamma is " + gamma + "; it must be finite and not negative");
        }
    }
}
