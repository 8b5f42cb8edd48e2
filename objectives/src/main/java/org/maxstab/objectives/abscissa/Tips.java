package org.maxstab.objectives.abscissa;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.linalg.Triplet;
import org.maxstab.spi.Evaluation;

/** The detail of an evaluation: for each family its outermost tips, the outermost first. */
record Tips(List<List<Tip>> ofFamily) {
    /** Returns the tips that an evaluation found for a family, if it found any. */
    static List<Tip> of(@Nullable Evaluation evaluation, int family) {
        return evaluation == null
                ? List.of()
                : evaluation
                        .detail(Tips.class)
                        .map(tips -> tips.ofFamily.get(family))
                        .orElse(List.of());
    }

    List<List<Triplet>> points() {
        return ofFamily.stream()
                .map(tips -> tips.stream().map(Tip::at).toList())
                .toList();
    }
}
