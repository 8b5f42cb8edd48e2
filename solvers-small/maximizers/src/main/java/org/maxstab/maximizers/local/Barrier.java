package org.maxstab.maximizers.local;

import org.jspecify.annotations.Nullable;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/**
 * A score plus a multiple of the logarithm of the stability margin. Where a pole that the score cannot see reaches the
 * boundary, the score jumps down and BFGS stops. This turns the jump into a slope that it can follow.
 */
record Barrier(ObjectiveFunction function, ObjectiveFunction margin, double weight) implements ObjectiveFunction {
    @Override
    public int dimension() {
        return function.dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return estimate(x, null);
    }

    /** Returns an evaluation whose detail is that of the function itself. */
    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        Evaluation atMargin = margin.estimate(x, null);
        Evaluation inner = near == null ? null : near.detail(Evaluation.class).orElse(null);
        Evaluation at = atMargin.score() > 0 ? function.estimate(x, inner) : null;
        // Within rounding the two may disagree on stability, and either one walls the point off.
        if (at == null || at.score() == Double.NEGATIVE_INFINITY) {
            return Evaluation.of(x, Double.NEGATIVE_INFINITY, new double[x.length])
                    .withStable(false);
        }
        double[] gradient = at.gradient();
        Vectors.addScaled(gradient, weight / atMargin.score(), atMargin.gradient());
        return Evaluation.of(x, at.score() + weight * Math.log(atMargin.score()), gradient)
                .withStable(at.isStable())
                .withRoundingFloor(at.roundingFloor())
                .withDetail(at);
    }
}
