package org.maxstab.spi;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Matrix;

/** A growing subspace of the states of each family, with the function restricted to it. One thread uses it. */
@Advanced
public interface Subspace {
    /** Returns the number of basis vectors, summed over the families. */
    int dimension();

    /**
     * Returns the restricted function, once there is a direction. It is nowhere below the full function, and nowhere
     * above those returned before. Its bounds over boxes need only hold for the full function.
     */
    ObjectiveFunction reduced();

    /** Returns how far rounding in the reduction may have put {@link #reduced} below the full function. */
    default double allowance() {
        return 0;
    }

    /**
     * Returns about what it costs to bound a box of {@link #reduced}, as a share of that for the full function. It is 0 if
     * that has no such bound. The framework goes over to the full function once the subspace saves no time.
     */
    default double relativeCost() {
        return 0;
    }

    /**
     * Appends the directions to the basis, leaving out what it already spans, and returns how many vectors it gained.
     */
    int add(List<Direction> directions);

    /** Returns the orthonormal basis of each family, in the problem's own coordinates. */
    List<Matrix> bases();

    /**
     * Takes a quick, optimistic look at the full function, as {@link ObjectiveFunction#estimate} does.
     *
     * @param model the evaluation of {@link #reduced} at x, which says where to look; null if there is none
     */
    Site estimate(double[] x, @Nullable Evaluation model);

    /**
     * Evaluates the full function. The result is unconfirmed only if the budget ends or no proof is affordable.
     *
     * @param model the evaluation of {@link #reduced} at x, which says where to look first; null if there is none
     */
    Site evaluate(double[] x, @Nullable Evaluation model, Budget budget);

    /**
     * Evaluates the full function, but may give up on meeting a score below the level. It then returns an unconfirmed
     * site with that score, which can save most of the cost.
     */
    default Site challenge(double[] x, Evaluation model, double level, Budget budget) {
        return evaluate(x, model, budget);
    }

    /**
     * Returns a bound on the full function that is quick to prove that a box has no stable point, if there is one. The
     * reduced function cannot prove that, since it only tends to zero there. It need not give witnesses, so a solve
     * that keeps a certificate does without it.
     */
    default Optional<BoxBound> instabilityBound() {
        return Optional.empty();
    }

    /** The full function at one point, with the directions that make the reduced function agree with it there. */
    interface Site {
        /** Returns the evaluation of the full function. */
        Evaluation evaluation();

        /**
         * Returns the right singular vectors or eigenvectors that were found. The first attains the score; the others
         * belong to other points z, or to other families. Add the first, and the reduced score at x is at most this.
         */
        List<Direction> vectors();

        /**
         * Returns directions that span the derivatives of the vectors in x and z, or their main part. They may cost a
         * few solves with the full matrix, so they are computed on request.
         */
        List<Direction> derivatives();
    }

    /**
     * A vector to add to a subspace.
     *
     * @param family the index of the family whose states it has
     * @param z the point of the complex plane that it belongs to
     * @param vector its entries, alternating real and imaginary parts; the array is never changed
     */
    record Direction(int family, Complex z, double[] vector) {}
}
