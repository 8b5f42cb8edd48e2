package org.maxstab.objectives.dense;

import java.util.List;
import java.util.function.Function;
import org.maxstab.spi.Evaluation;

/** Joins the evaluations of several plants under one controller. */
public final class Worst {
    private Worst() {}

    /** Returns the lowest evaluation. It is stable, or confirmed, only if all are. */
    public static <T> Evaluation of(List<T> plants, Function<T, Evaluation> evaluate) {
        Evaluation worst = evaluate.apply(plants.get(0));
        for (T plant : plants.subList(1, plants.size())) {
            Evaluation next = evaluate.apply(plant);
            worst = (worst.beats(next) ? next : worst)
                    .withStable(worst.isStable() && next.isStable())
                    .withConfirmed(worst.isConfirmed() && next.isConfirmed());
        }
        return worst;
    }
}
