package org.maxstab.coefficients;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.InvalidProblemException;

/** A user's function. What it returns is checked, and a missing gradient is taken by differences. */
public final class JavaFunction implements Coefficient {
    /** The cube root of the rounding unit, which balances truncation and rounding in a central difference. */
    private static final double RELATIVE_STEP = 6e-6;

    /** The size assumed of a parameter that is near zero. */
    private static final double LEAST_SCALE = 1e-2;

    private final String name;
    private final ToDoubleFunction<double[]> function;
    private final @Nullable UnaryOperator<double[]> gradient;
    private final @Nullable Function<Box, Bounds> bounds;

    /** Wraps a function, with its gradient and bounds if they are known. */
    public JavaFunction(
            String name,
            ToDoubleFunction<double[]> function,
            @Nullable UnaryOperator<double[]> gradient,
            @Nullable Function<Box, Bounds> bounds) {
        this.name = name;
        this.function = function;
        this.gradient = gradient;
        this.bounds = bounds;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double value(double[] x) {
        double value = function.applyAsDouble(x.clone());
        if (!Double.isFinite(value)) {
            throw new UndefinedPointException(
                    "'" + name + "' is undefined at " + Arrays.toString(x) + ": it returns " + value);
        }
        return value;
    }

    @Override
    public double[] gradient(double[] x) {
        if (gradient == null) {
            double[] differences = new double[x.length];
            Arrays.setAll(differences, j -> difference(x, j));
            return differences;
        }
        double[] stated = gradient.apply(x.clone()).clone();
        if (stated.length != x.length || !Arrays.stream(stated).allMatch(Double::isFinite)) {
            throw new InvalidProblemException("the gradient of '" + name + "' at " + Arrays.toString(x) + " is "
                    + Arrays.toString(stated) + "; it needs " + x.length + " finite entries");
        }
        return stated;
    }

    @Override
    public boolean isAffine() {
        return false;
    }

    @Override
    public Optional<Bounds> bounds(Box box) {
        if (bounds == null) {
            return Optional.empty();
        }
        Bounds stated = bounds.apply(box);
        int d = box.dimension();
        if (!(stated.magnitude() >= 0)
                || !areBounds(stated.slopes(), d)
                || stated.curvatures().length != d
                || !Arrays.stream(stated.curvatures()).allMatch(row -> areBounds(row, d))) {
            throw new InvalidProblemException("the bounds of '" + name + "' need a magnitude, " + d + " slopes and " + d
                    + "x" + d + " curvatures, none negative or NaN");
        }
        return Optional.of(stated);
    }

    /** Only a few points can be tried; any other undefined point is refused when a search meets it. */
    @Override
    public void requireDefinedOn(Box box) {
        Subdivision.probeIn(box, this::value, new Random(0));
    }

    @Override
    public String toString() {
        return name;
    }

    /** Returns a central difference, or a one-sided one at the edge of the function's domain. */
    private double difference(double[] x, int j) {
        double step = RELATIVE_STEP * Math.max(LEAST_SCALE, Math.abs(x[j]));
        double above = shifted(x, j, step);
        double below = shifted(x, j, -step);
        double slope = (above - below) / (2 * step);
        if (!Double.isFinite(slope)) {
            slope = Double.isFinite(above) ? (above - value(x)) / step : (value(x) - below) / step;
        }
        return Double.isFinite(slope) ? slope : 0;
    }

    private double shifted(double[] x, int j, double step) {
        double[] point = x.clone();
        point[j] += step;
        try {
            return function.applyAsDouble(point);
        } catch (ArithmeticException | IllegalArgumentException outsideDomain) {
            return Double.NaN;
        }
    }

    private static boolean areBounds(double[] values, int length) {
        return values.length == length && Arrays.stream(values).allMatch(value -> value >= 0);
    }
}
