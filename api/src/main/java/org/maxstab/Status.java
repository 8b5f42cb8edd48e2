package org.maxstab;

import java.util.Locale;

/** What a solve claims about the points other than its best one. */
public enum Status {
    /** The gap between the value and the bound is within the tolerance. */
    OPTIMAL,
    /** It is proved that no point of the box is stable. */
    NO_STABLE_POINT,
    /** A limit or a cancellation came first, or rounding is too large to claim an optimum. The value and the bound still hold. */
    STOPPED,
    /** Nothing is claimed about other points. */
    LOCAL;

    /** Returns the name used on the command line and in files, such as {@code no-stable-point}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
