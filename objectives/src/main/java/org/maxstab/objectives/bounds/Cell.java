package org.maxstab.objectives.bounds;

import java.util.stream.IntStream;
import org.maxstab.Box;

/**
 * A box in local coordinates: t_k runs from -1 to 1 along the k-th of its sides. Vertex number v has t_k = 1 where bit
 * k of v is set.
 *
 * @param sides the parameters that have a coordinate: those of nonzero width, or none if they are too many
 */
public record Cell(Box box, double[] centre, int[] sides) {
    /** With more sides than this, the vertices cost more than their sharper bounds save. */
    private static final int MAX_SIDES = 10;

    public static Cell of(Box box) {
        int[] sides = IntStream.range(0, box.dimension())
                .filter(j -> box.width(j) > 0)
                .toArray();
        return new Cell(box, box.centre(), sides.length > MAX_SIDES ? new int[0] : sides);
    }

    public int vertices() {
        return 1 << sides.length;
    }

    /** Returns half the width of the k-th side. */
    public double half(int k) {
        return box.width(sides[k]) / 2;
    }

    /** Returns t_k at a vertex. */
    public static int sign(int vertex, int k) {
        return 2 * (vertex >> k & 1) - 1;
    }
}
