package org.maxstab.report.sampling;

/**
 * A function's value at one point.
 *
 * @param value NaN where the function is undefined
 * @param isUnstable whether the system is unstable there
 */
public record Sample(double value, boolean isUnstable) {
    /** No value. */
    public static final Sample UNDEFINED = new Sample(Double.NaN, false);

    /** Returns whether an edge of the unstable or of the undefined region lies between two samples. */
    public boolean differsInKind(Sample other) {
        return isUnstable != other.isUnstable || Double.isNaN(value) != Double.isNaN(other.value);
    }
}
