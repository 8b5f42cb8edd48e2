package org.maxstab.spi;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Coefficient;

/** An objective bound to a problem: a score to maximize. Several threads may evaluate it at once. */
public interface ObjectiveFunction {
    /** Returns the number of parameters. */
    int dimension();

    /** Returns the score and its gradient at x. */
    Evaluation evaluate(double[] x);

    /**
     * Returns a quick, optimistic evaluation: its score is at least the true one, up to rounding, and is usually equal.
     *
     * @param near an earlier evaluation of this function to start from, if there is one
     */
    default Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return evaluate(x);
    }

    /**
     * Returns something more that the function offers, such as a {@link BoxBound}, a {@link CurvatureBound} or a
     * {@link Stabilizer}. By default it offers the interfaces that it implements.
     */
    default <C> Optional<C> capability(Class<C> type) {
        return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
    }

    /**
     * Returns this function plus a function of the parameters, such as a negated price. The sum keeps the {@link
     * Stabilizer} and the {@link ParameterSizes}; if the term has bounds, also the {@link BoxBound} and the reduction,
     * and so the proof. Closing the sum closes this function.
     */
    default ObjectiveFunction plus(Coefficient term) {
        return new Offset(this, term);
    }

    /** Frees what the function holds outside the heap. Whoever bound it calls this once, after the last use. */
    default void close() {}
}
