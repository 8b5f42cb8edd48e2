package org.maxstab.linalg.shifted;

import org.maxstab.Family;

/** Chooses how a large family is solved with. */
public final class ShiftedFamilies {
    private ShiftedFamilies() {}

    /** Returns the solves for a family with at least one state. The caller closes them. */
    public static ShiftedFamily of(Family family) {
        return new DenseShiftedFamily(family);
    }
}
