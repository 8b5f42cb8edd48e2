package org.maxstab.verifier;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Family;

/**
 * A piece, with a coordinate t_k from -1 to 1 along each side of nonzero width. Vertex v has t_k = 1 where bit k of v is
 * set. A piece with more than 10 sides has no coordinates, and one vertex: its centre.
 */
final class Vertices {
    private static final int MAX_SIDES = 10;

    private final Box box;
    private final int[] sides;

    /**
     * An affine coefficient on a piece.
     *
     * @param parts its value at the centre, then its slope in each t_k
     * @param remainder how far it may be from that, on a piece without coordinates
     */
    record Expansion(Balls parts, Ball remainder) {
        /** Returns how far the coefficient moves from its value at the centre. */
        Ball variation() {
            return IntStream.range(1, parts.length())
                    .mapToObj(k -> parts.get(k).abs())
                    .reduce(remainder, Ball::plus);
        }
    }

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

    /** Returns t_k at a vertex. Sides count from 1 here. */
    static int t(int vertex, int k) {
        return (vertex >> (k - 1) & 1) == 1 ? 1 : -1;
    }

    /** Returns a vertex of a piece that has coordinates. */
    double[] point(int vertex) {
        double[] x = box.lower();
        for (int k = 0; k < sides.length; k++) {
            x[sides[k]] = t(vertex, k + 1) < 0 ? box.lower(sides[k]) : box.upper(sides[k]);
        }
        return x;
    }

    /** Expands a coefficient from its value and slopes at 0, as in the digest: elsewhere its formula could cancel. */
    Expansion expand(Coefficient f) {
        double[] origin = new double[box.dimension()];
        double[] gradient = f.gradient(origin);
        Balls parts = new Balls(sides.length + 1);
        Balls remainder = new Balls(1);
        parts.add(0, Ball.ONE, Ball.of(f.value(origin)));
        for (int j = 0; j < gradient.length; j++) {
            if (gradient[j] != 0) {
                Ball slope = Ball.of(gradient[j]);
                Ball half = Ball.of(box.upper(j)).plus(Ball.of(-box.lower(j))).times(Ball.HALF);
                parts.add(
                        0,
                        slope,
                        Ball.of(box.lower(j)).plus(Ball.of(box.upper(j))).times(Ball.HALF));
                int side = Arrays.binarySearch(sides, j);
                if (side >= 0) {
                    parts.add(side + 1, slope, half);
                } else if (box.width(j) > 0) {
                    remainder.add(0, slope.abs(), half);
                }
            }
        }
        return new Expansion(parts, remainder.get(0));
    }

    /** Returns A(x), or its adjoint, times v: at the centre, then its slope in each t_k. Remainders are left out. */
    Balls[] times(Family family, Balls v, boolean adjoint) {
        Balls[] parts = new Balls[sides.length + 1];
        Arrays.setAll(parts, k -> k == 0 ? v.premultiplied(family.base(), adjoint) : new Balls(v.length()));
        for (Family.Term term : family.terms()) {
            Balls factors = expand(term.coefficient()).parts();
            Balls product = v.premultiplied(term, adjoint);
            for (int k = 0; k < parts.length; k++) {
                parts[k].add(factors.get(k), product);
            }
        }
        return parts;
    }

    /** Returns the 3^k Bernstein coefficients of the product of two functions, given at the vertices. */
    Balls product(Balls f, Balls g) {
        int[] digits = new int[count()];
        for (int vertex = 1; vertex < digits.length; vertex++) {
            digits[vertex] = 3 * digits[vertex / 2] + vertex % 2;
        }
        Balls grid = new Balls(2 * digits[digits.length - 1] + 1);
        for (int i = 0; i < digits.length; i++) {
            for (int j = 0; j < digits.length; j++) {
                grid.add(
                        digits[i] + digits[j], f.get(i).times(Ball.of(1.0 / (1 << Integer.bitCount(i ^ j)))), g.get(j));
            }
        }
        return grid;
    }
}
