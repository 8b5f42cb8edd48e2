package org.maxstab.inner.cover;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Svd;
import org.maxstab.spi.Budget;

/**
 * Proves that the least singular value s of F - zG stays above a level on the unstable side. With g the norm of G, the
 * function s^2 - g^2 |z|^2 is a minimum of affine functions, so it is concave and lies above its interpolant on any
 * triangle. Hence s^2 lies above the paraboloid of curvature g^2 through the three corners' values. Triangles are halved
 * until their paraboloids clear the level. The level may only fall between calls.
 */
final class TriangleCover {
    /** Beyond this many samples the valley is too flat for a cover, and the minimum is left unproved. */
    private static final int MAX_SAMPLES = 100_000;

    private final Pencil pencil;
    private final Boundary boundary;
    private final double massNorm;
    private final Map<Complex, Double> samples = new HashMap<>();
    private final Deque<Triangle> open = new ArrayDeque<>();

    /** A triangle with a right angle at its apex, and two equal legs. */
    private record Triangle(Complex apex, Complex first, Complex second) {
        Complex middle() {
            return first.plus(second).times(0.5);
        }

        /** Returns the half that holds this end of the long side. */
        Triangle half(Complex end) {
            Complex oldCorner = apex;
            return new Triangle(middle(), end, oldCorner);
        }
    }

    /** Starts with all the z at which the value can be below the ceiling. */
    TriangleCover(Pencil pencil, Boundary boundary, double ceiling) {
        this.pencil = pencil;
        this.boundary = boundary;
        double[] mass = Svd.valuesOf(pencil.mass());
        massNorm = mass[0];
        double radius = Math.max((pencil.f().normBound() + ceiling) / mass[mass.length - 1], boundary.offset());
        // A power of two makes all corners exact, so that neighbours share their samples.
        double r = Math.scalb(2.0, Math.getExponent(radius));
        for (double across : boundary.isCircle() ? List.of(r, -r) : List.of(r)) {
            for (double up : pencil.isReal() ? List.of(r) : List.of(r, -r)) {
                open.add(new Triangle(new Complex(across, 0), Complex.ZERO, new Complex(across, up)));
                open.add(new Triangle(new Complex(0, up), Complex.ZERO, new Complex(across, up)));
            }
        }
    }

    boolean isComplete() {
        return open.isEmpty();
    }

    /** Returns a point of the unstable side below the level, unless the cover is completed or given up first. */
    Optional<Complex> pointBelow(double level, Budget budget) {
        if (level <= 0) {
            open.clear();
        }
        while (!open.isEmpty() && samples.size() < MAX_SAMPLES && budget.remains()) {
            Triangle triangle = open.element();
            boolean stable = true;
            for (Complex corner : List.of(triangle.apex(), triangle.first(), triangle.second())) {
                Complex nearest = boundary.project(corner);
                stable &= boundary.excess(corner) < 0;
                if (value(corner) < level && value(nearest) < level) {
                    return Optional.of(nearest);
                }
            }
            Complex middle = triangle.middle();
            if (!stable && !clears(triangle, level)) {
                if (middle.equals(triangle.first()) || middle.equals(triangle.second())) {
                    break;
                }
                open.add(triangle.half(triangle.first()));
                open.add(triangle.half(triangle.second()));
            }
            open.remove();
        }
        return Optional.empty();
    }

    /** Works in the coordinates (a, b) of apex + a leg1 + b leg2, and with values in units of g times a leg. */
    private boolean clears(Triangle triangle, double level) {
        Complex leg1 = triangle.first().minus(triangle.apex());
        Complex leg2 = triangle.second().minus(triangle.apex());
        double unit = massNorm * leg1.abs();
        double atApex = value(triangle.apex());
        double slopeA = rise(value(triangle.first()), atApex, unit) - 1;
        double slopeB = rise(value(triangle.second()), atApex, unit) - 1;
        double margin = rise(atApex, level, unit);

        // The paraboloid is margin + slopeA a + slopeB b + a^2 + b^2. Its least value on the triangle:
        double a = Math.max(0, -slopeA / 2);
        double b = Math.max(0, -slopeB / 2);
        if (a + b > 1) {
            a = Math.max(0, Math.min(1, 0.5 + (slopeB - slopeA) / 4));
            b = 1 - a;
        }
        if (margin + (slopeA + a) * a + (slopeB + b) * b >= 0) {
            return true;
        }
        // A triangle across the circle also clears if the paraboloid does so on the whole unstable side.
        Complex vertex = triangle.apex().plus(leg1.times(-slopeA / 2)).plus(leg2.times(-slopeB / 2));
        double depth = Math.max(0, -boundary.excess(vertex)) / leg1.abs();
        return margin + depth * depth >= (slopeA * slopeA + slopeB * slopeB) / 4;
    }

    /** Returns the difference of two squares, in the given unit. */
    private static double rise(double high, double low, double unit) {
        return (high - low) / unit * ((high + low) / unit);
    }

    private double value(Complex z) {
        return samples.computeIfAbsent(z, pencil::sigma);
    }
}
