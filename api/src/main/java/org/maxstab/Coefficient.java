package org.maxstab;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.maxstab.coefficients.Expression;
import org.maxstab.coefficients.JavaFunction;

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

    /**
     * Parses a formula of numbers, the named parameters, {@code pi}, {@code + - * / ^}, and {@code exp}, {@code log},
     * {@code sqrt}, {@code sin}, {@code cos} and {@code tanh}. Powers bind tightest and group to the right, so
     * {@code -x^2} is {@code -(x^2)}. Its gradient and its bounds are derived.
     *
     * @param parameterNames the family's parameters, in the order of x
     * @throws InvalidProblemException naming the column, if the formula cannot be read
     */
    static Coefficient parse(String expression, List<String> parameterNames) {
        return new Expression(expression, parameterNames);
    }

    /**
     * Returns a Java function, whose gradient is taken by differences. Nothing bounds it, so no optimum can be proved.
     * Several threads may call the function at once, and it should return NaN where it is undefined.
     */
    static Coefficient of(String name, ToDoubleFunction<double[]> function) {
        return new JavaFunction(name, function, null, null);
    }

    /**
     * Returns a Java function with its exact gradient and with bounds. A proof is only as good as these.
     *
     * @param bounds gives bounds for any box inside the problem's; the same ones will do for all
     */
    static Coefficient of(
            String name,
            ToDoubleFunction<double[]> function,
            UnaryOperator<double[]> gradient,
            Function<Box, Bounds> bounds) {
        return new JavaFunction(name, function, gradient, bounds);
    }

    /** Returns a name or a formula, for messages. */
    String name();

    /**
     * Returns f(x).
     *
     * @throws ArithmeticException naming f, if it is undefined at x
     */
    double value(double[] x);

    /** Returns the gradient of f at x. An entry is 0 if that derivative does not exist. */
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
