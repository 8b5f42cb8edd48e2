package org.maxstab.objectives.hinf;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.channel.Response;
import org.maxstab.objectives.proof.Cell;

/**
 * A witness for the norm of one plant's closed loop: at any stable point the norm is at least |u* T(z) v|, by the maximum
 * principle. The arrays are never changed.
 *
 * @param z a point that is not stable; null for infinity
 * @param output u, of unit length up to rounding
 * @param input v, likewise
 * @param solved what gives its fraction on a cell without a solve; null if nothing does
 */
record Probe(
        int plant,
        @Nullable Complex z,
        double[] output,
        double[] input,
        @Nullable Solved solved) {
    /** What the solves at one point tell of a probe. */
    interface Solved {
        Optional<Fraction> on(Cell cell, Probe probe);
    }

    /** A point of the circle is moved out by more than its rounding, so that it is truly not stable. */
    static Probe at(int plant, Response peak, Boundary boundary) {
        Complex z = peak.isAtInfinity()
                ? null
                : boundary.point(peak.frequency()).times(boundary.isCircle() ? 1 + 4 * Math.ulp(1.0) : 1);
        return new Probe(plant, z, peak.output(), peak.input(), null);
    }

    Probe with(Solved known) {
        return new Probe(plant, z, output, input, known);
    }

    double frequency(Boundary boundary) {
        return z == null ? Double.POSITIVE_INFINITY : boundary.parameter(z);
    }

    /** Returns at most the factor that makes up for the lengths of u and v. */
    double normalization() {
        return (1 - 2 * Rounding.unit(output.length + input.length)) / (Vectors.norm(output) * Vectors.norm(input));
    }
}
