package org.maxstab.verifier;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.maxstab.Box;
import org.maxstab.verifier.Certificate.Part;
import org.maxstab.verifier.Certificate.Proof;

/** Proves that pieces cover the box, and that the witnesses of each bound the distance on it. */
record BoundCheck(List<Member> members, Box whole, List<Part> pieces) {
    /** Returns the bound that is proved, which is at most the limit; minus infinity if no point is stable. */
    double prove(double limit, String claim) {
        List<Box> boxes = cover();
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < boxes.size(); k++) {
            try {
                double proved =
                        boundOn(new Vertices(boxes.get(k)), pieces.get(k).witnesses());
                if (!(proved <= limit)) {
                    throw new Rejection("the witnesses prove only " + proved + ", not " + claim);
                }
                highest = Math.max(highest, proved);
            } catch (Rejection e) {
                throw new Rejection("on piece " + (k + 1) + ", from " + boxes.get(k) + ", " + e.getMessage());
            }
        }
        return highest;
    }

    /** Each cut leaves its upper part on a stack, so the pieces cover the box exactly if they empty the stack. */
    private List<Box> cover() {
        Deque<Box> uncovered = new ArrayDeque<>(List.of(whole));
        List<Box> boxes = new ArrayList<>();
        for (Part piece : pieces) {
            Rejection.unless(!uncovered.isEmpty(), "the pieces do not form a partition of the box");
            Box box = uncovered.pop();
            for (Certificate.Cut cut : piece.cuts()) {
                int j = cut.parameter() - 1;
                Rejection.unless(
                        j >= 0 && j < box.dimension() && box.lower(j) < cut.at() && cut.at() < box.upper(j),
                        "the pieces do not form a partition of the box: a cut misses its part");
                uncovered.push(box.withRange(j, cut.at(), box.upper(j)));
                box = box.withRange(j, box.lower(j), cut.at());
            }
            Rejection.unless(
                    box.equals(Box.of(piece.lower(), piece.upper())),
                    "the pieces do not cover the box: piece " + (boxes.size() + 1) + " is not where its cuts lead");
            boxes.add(box);
        }
        Rejection.unless(uncovered.isEmpty(), "the pieces do not cover the box");
        return boxes;
    }

    private double boundOn(Vertices piece, List<Proof> witnesses) {
        Sum sum = new Sum(piece);
        for (Proof witness : witnesses) {
            Rejection.unless(witness.family() >= 1 && witness.family() <= members.size(), "a witness has no family");
            Rejection.unless(witness.weight() > 0, "a weight is not positive");
            WitnessCheck.of(witness.kind()).add(sum, witness, members.get(witness.family() - 1), piece);
        }
        return sum.bound();
    }
}
