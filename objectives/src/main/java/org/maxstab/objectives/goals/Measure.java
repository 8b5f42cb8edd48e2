package org.maxstab.objectives.goals;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.spi.BoxBound;

/** A number that rates one closed loop, whatever its model, and the inequalities that bound it. */
public interface Measure {
    /** Returns the score at x, starting from what was found at a nearby point, if anything was. */
    Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query);

    /** Returns a bound on the lowest score of some dense models. It takes them all, since mixing their inequalities closes boxes at kinks. */
    default Optional<BoxBound> bound(List<Model> models) {
        return Optional.empty();
    }

    /** Returns whether the bound takes the models as they are, dense or not. */
    default boolean boundsEveryModel() {
        return false;
    }

    /** Returns whether every unstable point has the same score, the lowest of all. */
    default boolean isWorstWhenUnstable() {
        return false;
    }

    /** Returns whether the verifier can check the witnesses of the bound. */
    default boolean hasCertificates() {
        return false;
    }

    /** Returns what else the measure offers on whole loops, or on reduced ones. */
    default <C> Optional<C> capability(Class<C> type, WorstCase goal) {
        return Optional.empty();
    }
}
