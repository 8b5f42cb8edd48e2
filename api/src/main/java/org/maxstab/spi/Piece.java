package org.maxstab.spi;

import java.util.List;

/** A part of the box, in a tree of cuts. The tree covers the box by construction. */
@Advanced
public sealed interface Piece {
    /**
     * A part that was cut in two.
     *
     * @param side the parameter that was cut
     * @param at where it was cut
     * @param below the part up to the cut
     * @param above the part from the cut on
     */
    record Cut(int side, double at, Piece below, Piece above) implements Piece {}

    /**
     * A part that was bounded whole.
     *
     * @param bound no point of it scores more; minus infinity if none is stable
     * @param witnesses the proof
     */
    record Leaf(double bound, List<Witness> witnesses) implements Piece {}
}
