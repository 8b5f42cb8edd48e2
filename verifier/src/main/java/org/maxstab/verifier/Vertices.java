package org.maxstab.verifier;

import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.Coefficient;

/**
 * A piece, with a coordinate t_k from -1 to 1 along each side of nonzero width. Vertex v has t_k = 1 where bit k of v is
 * set. A piece with more than 10 sides has no coordinates, and one vertex: its centre.
 */
final class Vertices {
    private static final int MAX_SIDES = 10;

    private final Box box;
    private final int[] sides;

    Vertices(Box box) {
        int[] moving = IntStream.range(0, box.dimension())
                .filter(j -> box.width(j) > 0)
                .toArray();
        this.box = box;
        this.sides = moving.length > MAX_SIDES ? new int[0] : moving;
    }

    int sides() {
        return sides.length;
    }

    int count() {
        return 1 << sides.length;
    }

    static int sign(int vertex, int k) {
        return (vertex >> k & 1) == 0 ? -1 : 1;
    }

    double[] centre() {
        return box.centre();
    }

    double[] point(int vertex) {
        double[] x = box.centre();
        for (int k = 0; k < sides.length; k++) {
            x[sides[k]] = sign(vertex, k) < 0 ? box.lower(sides[k]) : box.upper(sides[k]);
        }
        return x;
    }

    /** Returns an affine coefficient in the coordinates: its value at the centre, then its slope in each t_k. */
    double[] expand(Coefficient f) {
        double[] gradient = f.gradient(box.centre());
        double[] expansion = new double[sides.length + 1];
        expansion[0] = f.value(box.centre());
        for (int k = 0; k < sides.length; k++) {
            expansion[k + 1] = gradient[sides[k]] * box.width(sides[k]) / 2;
        }
        return expansion;
    }

    /** Returns how far an affine coefficient moves from its value at the centre. */
    double variation(Coefficient f) {
        double[] gradient = f.gradient(box.centre());
        return IntStream.range(0, gradient.length)
                .mapToDouble(j -> Math.abs(gradient[j]) * box.width(j) / 2)
                .sum();
    }

    /** Returns the part of that which the coordinates leave out. */
    double remainder(Coefficient f) {
        return sides.length == 0 ? variation(f) : 0;
    }

    double magnitude(Coefficient f) {
        return Math.abs(f.value(box.centre())) + variation(f);
    }
}
