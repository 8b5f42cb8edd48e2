package org.maxstab.objectives.dense;

import java.util.List;
import java.util.function.Function;
import org.maxstab.spi.Evaluation;

/** Joins the evaluations of several plants under one controller. */
public final class Worst {
    private Worst() {}

    /** Returns the lowest evaluation, with a floor that covers the others'. It is stable, or confirmed, only if all are. */
    public static <T> Evaluation of(List<T> plants, Function<T, Evaluation> evaluate) {
        return plants.stream().map(evaluate).reduce(Worst::of).orElseThrow();
    }

    private static Evaluation of(Evaluation first, Evaluation second) {
        Evaluation worst = first.beats(second) ? second : first;
        Evaluation other = first.beats(second) ? first : second;
        double reach = other.roundingFloor() - (other.score() - worst.score());
        // The score of an unstable point may be the lowest there is, which then settles the matter.
        boolean settled = isShownUnstable(worst) && worst.isConfirmed() && Double.isInfinite(worst.score());
        return worst.withRoundingFloor(reach > worst.roundingFloor() ? reach : worst.roundingFloor())
                .withStable(first.isStable() && second.isStable())
                .withStabilityDecided(isShownUnstable(first)
                        || isShownUnstable(second)
                        || (first.isStabilityDecided() && second.isStabilityDecided()))
                .withConfirmed(settled || (first.isConfirmed() && second.isConfirmed()));
    }

    private static boolean isShownUnstable(Evaluation at) {
        return !at.isStable() && at.isStabilityDecided();
    }
}
