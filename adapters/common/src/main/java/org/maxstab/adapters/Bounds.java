package org.maxstab.adapters;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;

/**
 * A range for each parameter as hosts state it: unlike in a {@link Box}, an end may be infinite.
 *
 * @param lower the least values
 * @param upper the greatest values
 */
public record Bounds(double[] lower, double[] upper) {
    /** Refuses empty ranges, which hosts notice only when they are given a start. */
    public Bounds {
        if (lower.length != upper.length) {
            throw new InvalidProblemException(lower.length + " lower bounds but " + upper.length + " upper bounds");
        }
        for (int j = 0; j < lower.length; j++) {
            if (!(upper[j] - lower[j] >= 0)) {
                throw new InvalidProblemException(
                        "the range " + lower[j] + ":" + upper[j] + " of parameter " + (j + 1) + " is empty");
            }
        }
    }

    static Bounds of(Box box) {
        return new Bounds(box.lower(), box.upper());
    }

    static Bounds none(int dimension) {
        return cube(dimension, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    static Bounds cube(int dimension, double low, double high) {
        double[] lower = new double[dimension];
        double[] upper = new double[dimension];
        Arrays.fill(lower, low);
        Arrays.fill(upper, high);
        return new Bounds(lower, upper);
    }

    int dimension() {
        return lower.length;
    }

    boolean contains(Bounds other) {
        return other.dimension() == dimension()
                && IntStream.range(0, dimension())
                        .allMatch(j -> lower[j] <= other.lower[j] && other.upper[j] <= upper[j]);
    }

    /** Returns the box, if every end is finite. */
    Optional<Box> box() {
        boolean finite = IntStream.range(0, dimension()).allMatch(j -> Double.isFinite(upper[j] - lower[j]));
        return finite ? Optional.of(Box.of(lower, upper)) : Optional.empty();
    }

    /** Returns whether some ends are finite and some are not. */
    boolean isPartial() {
        return box().isEmpty()
                && IntStream.range(0, dimension())
                        .anyMatch(j -> Double.isFinite(lower[j]) || Double.isFinite(upper[j]));
    }

    /**
     * Mirrors a point in the ends until it lies within them. Unlike clamping this leaves no plateau outside, so a search
     * that knows no bounds finds its way back.
     */
    double[] fold(double[] t) {
        double[] x = new double[dimension()];
        Arrays.setAll(x, j -> {
            double excess = excess(j, t[j]);
            double mirrored = t[j] < lower[j] ? lower[j] + Math.abs(excess) : upper[j] - Math.abs(excess);
            return t[j] >= lower[j] && t[j] <= upper[j] ? t[j] : Math.max(lower[j], Math.min(upper[j], mirrored));
        });
        return x;
    }

    /** Returns the derivative of one coordinate of {@link #fold}. */
    double foldSlope(int j, double t) {
        if (lower[j] == upper[j]) {
            return 0;
        }
        return excess(j, t) > 0 ? -1 : 1;
    }

    /** Returns how far t lies beyond the nearer end, reduced by whole round trips across the range. */
    private double excess(int j, double t) {
        double beyond = Math.max(0, Math.max(lower[j] - t, t - upper[j]));
        return lower[j] == upper[j] ? 0 : Math.IEEEremainder(beyond, 2 * (upper[j] - lower[j]));
    }
}
