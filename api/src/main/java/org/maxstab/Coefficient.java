package org.maxstab;

import java.util.Optional;

/** A real, twice differentiable function f(x) of the parameters, which multiplies one matrix of a family. */
public interface Coefficient {
    /**
     * Bounds that hold at every point of a box.
     *
     * @param magnitude at least |f|
     * @param slopes entry j is at least the modulus of the derivative in x_j
     * @param curvatures entry (j, k) is at least the modulus of the second derivative in x_j and x_k
     */
    record Bounds(double magnitude, double[] slopes, double[][] curvatures) {}

    /** Returns f(x) = x_j, counting from 0. */
    static Coefficient parameter(int index) {
        if (index < 0) {
            throw new InvalidProblemException("there is no parameter with the index " + index);
        }
        return new LinearCoefficient(0, index);
    }

    /** Returns a constant. */
    static Coefficient constant(double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidProblemException("a coefficient is " + value + "; it must be finite");
        }
        return new LinearCoefficient(value, -1);
    }

    /** Returns a name or a formula, for messages. */
    String name();

    /** Returns f(x). */
    double value(double[] x);

    /** Returns the gradient of f at x. */
    double[] gradient(double[] x);

    /** Returns whether f is known to be a constant plus a linear function. */
    boolean isAffine();

    /**
     * Returns proved bounds over a box, or nothing if none are known. Without bounds no optimum can be proved. A bound
     * may be infinite on a wide box, if it is finite on small ones.
     */
    Optional<Bounds> bounds(Box box);

    /**
     * Checks that f is defined on the whole box.
     *
     * @throws InvalidProblemException naming f, if it is not
     */
    default void requireDefinedOn(Box box) {}
}
