package org.maxstab;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A closed, finite range for each parameter. A range may be a single point. */
public final class Box {
    private final double[] lower;
    private final double[] upper;

    private Box(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** Returns the box with these corners. */
    public static Box of(double[] lower, double[] upper) {
        if (lower.length != upper.length) {
            throw new InvalidProblemException(lower.length + " lower bounds but " + upper.length + " upper bounds");
        }
        for (int j = 0; j < lower.length; j++) {
            if (!Double.isFinite(upper[j] - lower[j]) || lower[j] > upper[j]) {
                throw new InvalidProblemException("the range " + lower[j] + ":" + upper[j] + " of parameter " + (j + 1)
                        + (lower[j] > upper[j] ? " has LO > HI" : " is not finite"));
            }
        }
        return new Box(lower.clone(), upper.clone());
    }

    /** Returns the box in which every parameter has the same range. */
    public static Box cube(int dimension, double lower, double upper) {
        double[] low = new double[dimension];
        double[] high = new double[dimension];
        Arrays.fill(low, lower);
        Arrays.fill(high, upper);
        return of(low, high);
    }

    /** Returns the number of parameters. */
    public int dimension() {
        return lower.length;
    }

    /** Returns the least value of a parameter. */
    public double lower(int parameter) {
        return lower[parameter];
    }

    /** Returns the lowest corner. */
    public double[] lower() {
        return lower.clone();
    }

    /** Returns the greatest value of a parameter. */
    public double upper(int parameter) {
        return upper[parameter];
    }

    /** Returns the highest corner. */
    public double[] upper() {
        return upper.clone();
    }

    /** Returns the length of a parameter's range. */
    public double width(int parameter) {
        return upper[parameter] - lower[parameter];
    }

    /** Returns the middle of a parameter's range. */
    public double centre(int parameter) {
        return lower[parameter] + width(parameter) / 2;
    }

    /** Returns the middle of the box. */
    public double[] centre() {
        double[] centre = new double[lower.length];
        Arrays.setAll(centre, this::centre);
        return centre;
    }

    /** Returns whether the point lies in the box or on its edge. */
    public boolean contains(double[] x) {
        boolean inside = x.length == lower.length;
        for (int j = 0; inside && j < x.length; j++) {
            inside = lower[j] <= x[j] && x[j] <= upper[j];
        }
        return inside;
    }

    /** Returns the point of the box that is nearest to x. */
    public double[] clamp(double[] x) {
        double[] nearest = new double[lower.length];
        Arrays.setAll(nearest, j -> Math.max(lower[j], Math.min(upper[j], x[j])));
        return nearest;
    }

    /** Returns this box with one range replaced. */
    public Box withRange(int parameter, double low, double high) {
        double[] newLower = lower.clone();
        double[] newUpper = upper.clone();
        newLower[parameter] = low;
        newUpper[parameter] = high;
        return of(newLower, newUpper);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Box that && Arrays.equals(lower, that.lower) && Arrays.equals(upper, that.upper);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(lower) + Arrays.hashCode(upper);
    }

    @Override
    public String toString() {
        return Arrays.toString(lower) + " to " + Arrays.toString(upper);
    }
}
