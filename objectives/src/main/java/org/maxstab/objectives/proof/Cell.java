package org.maxstab.objectives.proof;

import java.util.stream.IntStream;
import org.maxstab.Box;

/**
 * A box in local coordinates: t_k runs from -1 to 1 along the k-th of its sides. Vertex number v has t_k = 1 where bit
 * k of v is set. One thread uses a cell.
 */
public final class Cell {
    /** With more sides than this, the vertices cost more than their sharper bounds save. */
    private static final int MAX_SIDES = 10;

    private final Box box;
    private final double[] centre;
    private final int[] sides;
    private int[] lastSubsets = {};
    private double[][] lastMonomials = {};

    private Cell(Box box, int[] sides) {
        this.box = box;
        this.centre = box.centre();
        this.sides = sides;
    }

    public static Cell of(Box box) {
        int[] sides = IntStream.range(0, box.dimension())
                .filter(j -> box.width(j) > 0)
                .toArray();
        return new Cell(box, sides.length > MAX_SIDES ? new int[0] : sides);
    }

    /** Returns t_k at a vertex. */
    public static int sign(int vertex, int k) {
        return 2 * (vertex >> k & 1) - 1;
    }

    /** Returns the product of the parameters in a subset, which is a bit mask. */
    public static double monomial(int subset, double[] x) {
        double product = 1;
        for (int rest = subset; rest != 0; rest &= rest - 1) {
            product *= x[Integer.numberOfTrailingZeros(rest)];
        }
        return product;
    }

    public Box box() {
        return box;
    }

    public double[] centre() {
        return centre;
    }

    /** Returns the parameters that have a coordinate: those of nonzero width, or none if they are too many. */
    public int[] sides() {
        return sides;
    }

    public int vertices() {
        return 1 << sides.length;
    }

    /** Returns half the width of the k-th side. */
    public double half(int k) {
        return box.width(sides[k]) / 2;
    }

    /** Returns the point with these coordinates. */
    public double[] point(double[] t) {
        double[] x = centre.clone();
        for (int k = 0; k < sides.length; k++) {
            x[sides[k]] += t[k] * half(k);
        }
        return box.clamp(x);
    }

    /** Returns, for each vertex, the monomial of each subset. */
    double[][] monomials(int[] subsets) {
        if (subsets != lastSubsets) {
            lastSubsets = subsets;
            lastMonomials = new double[vertices()][subsets.length];
            double[] x = centre.clone();
            for (int vertex = 0; vertex < vertices(); vertex++) {
                for (int k = 0; k < sides.length; k++) {
                    x[sides[k]] = sign(vertex, k) > 0 ? box.upper(sides[k]) : box.lower(sides[k]);
                }
                for (int p = 0; p < subsets.length; p++) {
                    lastMonomials[vertex][p] = monomial(subsets[p], x);
                }
            }
        }
        return lastMonomials;
    }
}
