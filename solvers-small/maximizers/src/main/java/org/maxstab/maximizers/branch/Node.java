package org.maxstab.maximizers.branch;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Piece;

/** A box of the search. One thread at a time holds it. */
final class Node {
    /** No box is halved more often than this, which keeps the recursion over a certificate's tree shallow. */
    private static final int MAX_DEPTH = 900;

    final Box box;
    final int depth;
    /** The lower of the box's own bound and those of the boxes around it. */
    double bound;

    /** The side that the bounder advises to halve, and afterwards the one that was halved. */
    int side;

    @Nullable
    Object hint;
    /** Whether the function at hand has bounded this box, and not just an earlier one or the box around it. */
    boolean bounded;

    private Piece.Leaf own = new Piece.Leaf(Double.POSITIVE_INFINITY, List.of());
    private List<Node> halves = List.of();

    Node(Box box, int depth, double bound, @Nullable Object hint) {
        this.box = box;
        this.depth = depth;
        this.bound = bound;
        this.hint = hint;
    }

    void take(BoxBound.Answer answer) {
        if (answer.bound() < own.bound()) {
            own = new Piece.Leaf(answer.bound(), answer.witnesses());
        }
        bound = Math.min(bound, own.bound());
        side = answer.side();
        hint = answer.hint();
        bounded = true;
    }

    /** Returns the two halves, or none if the box is too deep or the side is as short as floating point allows. */
    List<Node> halve(int chosenSide, boolean keepTree) {
        side = chosenSide;
        double cut = box.centre(side);
        if (depth >= MAX_DEPTH || !(box.lower(side) < cut && cut < box.upper(side))) {
            return List.of();
        }
        List<Node> both = List.of(
                new Node(box.withRange(side, box.lower(side), cut), depth + 1, bound, hint),
                new Node(box.withRange(side, cut, box.upper(side)), depth + 1, bound, hint));
        hint = null;
        halves = keepTree ? both : List.of();
        return both;
    }

    /** The proof of a subtree, and the bound that it gives. */
    record Proof(Piece piece, double bound) {}

    /** Returns the tree as a partition. A box whose halves prove no more than it does stays whole. */
    Proof proof() {
        Proof whole = new Proof(own, own.bound());
        if (halves.isEmpty()) {
            return whole;
        }
        Proof below = halves.get(0).proof();
        Proof above = halves.get(1).proof();
        double split = Math.max(below.bound(), above.bound());
        return own.bound() <= split
                ? whole
                : new Proof(new Piece.Cut(side, box.centre(side), below.piece(), above.piece()), split);
    }
}
