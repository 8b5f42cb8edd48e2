package org.maxstab.objectives.proof;

import org.maxstab.Box;

/**
 * The cuts that led to a box. A bound names the side that it would like halved, but it may be blind to another that
 * holds it back. So now and then the widest side is halved instead, and every box shrinks to a point.
 *
 * @param whole the box that widths are measured against
 * @param side the parameter of the last cut
 */
public record Halvings(Box whole, int depth, int side) {
    /** One cut in this many is of the widest side. */
    private static final int PERIOD = 6;

    public static Halvings of(Box whole) {
        return new Halvings(whole, 0, 0);
    }

    /** Adds the cut of a box, given the side that its bound prefers, or -1 if it prefers none. */
    public Halvings next(Box box, int preferred) {
        boolean overruled = preferred < 0 || depth % PERIOD == PERIOD - 1;
        return new Halvings(whole, depth + 1, overruled ? widest(box) : preferred);
    }

    private int widest(Box box) {
        int widest = 0;
        double largest = 0;
        for (int j = 0; j < box.dimension(); j++) {
            if (box.width(j) > largest * whole.width(j)) {
                largest = box.width(j) / whole.width(j);
                widest = j;
            }
        }
        return widest;
    }
}
