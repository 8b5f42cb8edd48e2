package org.maxstab;

import org.jspecify.annotations.Nullable;

/**
 * One row of a solve's trace. A number that does not apply to the maximizer is NaN.
 *
 * @param subspaceDimension the dimension of the subspace; 0 without one
 * @param x the iterate
 * @param z where the model attains its value at x
 * @param modelValue the value at x of the model: the reduced problem, or the support functions
 * @param value the value at x of the full problem, if it was computed
 * @param gamma the curvature bound in use
 */
public record Iteration(
        int subspaceDimension, double[] x, @Nullable Complex z, double modelValue, double value, double gamma) {
    /** Copies x. */
    public Iteration {
        x = x.clone();
    }

    /** Returns a copy of the iterate. */
    @Override
    public double[] x() {
        return x.clone();
    }
}
