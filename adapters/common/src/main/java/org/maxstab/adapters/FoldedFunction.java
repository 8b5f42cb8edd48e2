package org.maxstab.adapters;

import java.util.Arrays;
import java.util.Optional;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Stabilizer;

/** A function mirrored in its bounds, so that a local search without a box keeps to half-infinite ranges. */
record FoldedFunction(ObjectiveFunction function, Bounds bounds) implements ObjectiveFunction {
    @Override
    public int dimension() {
        return function.dimension();
    }

    @Override
    public Evaluation evaluate(double[] t) {
        Evaluation inside = function.evaluate(bounds.fold(t));
        double[] gradient = inside.gradient();
        Arrays.setAll(gradient, j -> gradient[j] * bounds.foldSlope(j, t[j]));
        return Evaluation.of(t, inside.score(), gradient)
                .withStable(inside.isStable())
                .withRoundingFloor(inside.roundingFloor())
                .withConfirmed(inside.isConfirmed());
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        if (type != Stabilizer.class) {
            return Optional.empty();
        }
        return function.capability(Stabilizer.class)
                .map(inner -> type.cast((Stabilizer) () -> new FoldedFunction(inner.stabilityMargin(), bounds)));
    }
}
