package org.maxstab.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;

/** The capability that branch and bound needs: a proved upper bound on the score over a box. */
@Advanced
public interface BoxBound {
    /** Returns whether boxes inside this one can be bounded. It must be quick. */
    default boolean appliesTo(Box whole) {
        return true;
    }

    /** Returns a bounder for boxes inside this one. One thread uses it, so it may keep workspace. */
    Bounder newBounder(Box whole);

    /** Bounds boxes, one at a time. */
    interface Bounder {
        /** Bounds the score over the request's box. */
        Answer bound(Request request);

        /**
         * Bounds the score plus the sum of slopes[j] (x[j] - centre[j]) over the request's box; the estimate is still that of
         * the score alone. By default the two are bounded apart. A bounder that joins them closes far larger boxes where
         * their slopes cancel, as they do at the optimum of a sum.
         */
        default Answer bound(Request request, double[] slopes) {
            double rise = Offset.rise(slopes, request.box());
            Answer answer = bound(Offset.lowered(request, rise));
            return Offset.raised(answer, rise, 0);
        }
    }

    /**
     * A box to bound.
     *
     * @param box the box
     * @param level a bound at or below this closes the box, so no more work should go into it; minus infinity asks for
     *     a proof that no point is stable
     * @param incumbent the best point so far, as this function evaluated it
     * @param hint what the answer for the enclosing box passed on; null if there is none
     * @param wantsWitnesses whether the answer should hold the witnesses of its bound
     */
    record Request(
            Box box,
            double level,
            Evaluation incumbent,
            @Nullable Object hint,
            boolean wantsWitnesses) {}

    /**
     * What is known of a box.
     *
     * @param bound no point of the box scores more, rounding included; minus infinity proves that no point is stable,
     *     and is given only by a function whose unstable points all have its lowest score
     * @param side the parameter that is best halved next
     * @param point a promising point of the box; null for its centre
     * @param estimate at least the score at that point, and near it if that is high: the point is evaluated only if this
     *     beats the incumbent
     * @param hint immutable data for the two halves
     * @param witnesses what a certificate needs to prove the bound again; empty unless asked for
     */
    record Answer(
            double bound,
            int side,
            double @Nullable [] point,
            double estimate,
            @Nullable Object hint,
            List<Witness> witnesses) {
        /** Creates an answer whose estimate is for the centre of the box. */
        public Answer(double bound, int side, double estimate, @Nullable Object hint, List<Witness> witnesses) {
            this(bound, side, null, estimate, hint, witnesses);
        }
    }
}
