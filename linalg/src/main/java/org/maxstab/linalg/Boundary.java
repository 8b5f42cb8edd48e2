package org.maxstab.linalg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Region;

/**
 * The edge of a stability region: the line Re z = offset, or the circle |z| = offset. "Outside" is the closed unstable
 * side. A point of the edge has a real parameter: its imaginary part, or its angle.
 */
public record Boundary(Region region, double offset) {
    private static final double BESIDE = 0.05;

    /** Returns the imaginary axis or the unit circle. */
    public static Boundary of(Region region) {
        return new Boundary(region, region == Region.UNIT_DISC ? 1 : 0);
    }

    public boolean isCircle() {
        return region == Region.UNIT_DISC;
    }

    public Complex point(double parameter) {
        return isCircle()
                ? new Complex(offset * Math.cos(parameter), offset * Math.sin(parameter))
                : new Complex(offset, parameter);
    }

    /** Returns the parameter of the nearest point of the edge. */
    public double parameter(Complex z) {
        return isCircle() ? Math.atan2(z.im(), z.re()) : z.im();
    }

    /** Returns the unit vector that points outward at z. */
    public Complex normal(Complex z) {
        double modulus = isCircle() ? z.abs() : 0;
        return modulus == 0 ? Complex.ONE : z.times(1 / modulus);
    }

    /** Returns the derivative of a point of the edge with respect to its parameter. */
    public Complex tangent(Complex z) {
        return isCircle() ? new Complex(-z.im(), z.re()) : new Complex(0, 1);
    }

    /** Returns how far z lies outside; negative if it is stable. */
    public double excess(Complex z) {
        return extent(z) - offset;
    }

    /** Returns an offset that every point of at most this modulus lies beyond, with room to spare. */
    public double leastExtent(double modulus) {
        return isCircle() ? 0 : Double.isNaN(modulus) ? Double.NEGATIVE_INFINITY : -2 * modulus;
    }

    /** Returns the line or the circle of another offset. */
    public Boundary at(double extent) {
        return new Boundary(region, extent);
    }

    /** Returns the real part, or the modulus. */
    public double extent(Complex z) {
        return isCircle() ? z.abs() : z.re();
    }

    /** Returns an order of points, the outermost first. */
    public Comparator<Complex> outermostFirst() {
        return Comparator.comparingDouble((Complex z) -> -extent(z)).thenComparingDouble(z -> -z.im());
    }

    /** Returns a point a little further out than z, from which a search finds an eigenvalue near z without hitting it. */
    public Complex beside(Complex z) {
        return project(z).plus(normal(z).times(BESIDE * z.abs()));
    }

    /** Returns the nearest point of the edge. */
    public Complex nearest(Complex z) {
        return point(parameter(z));
    }

    /** Returns the nearest point that is outside. */
    public Complex project(Complex z) {
        return excess(z) >= 0 ? z : nearest(z);
    }

    public List<Complex> sorted(List<Complex> points) {
        List<Complex> sorted = new ArrayList<>(points);
        sorted.sort(outermostFirst());
        return sorted;
    }
}
