package org.maxstab.spi;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A provider's answer to whether it suits a request. Where the user names no provider, the highest rank is taken. */
public final class Suitability {
    private final int rank;
    private final @Nullable String objection;

    private Suitability(int rank, @Nullable String objection) {
        this.rank = rank;
        this.objection = objection;
    }

    /** It suits, with a positive rank. The built-in providers use 1 to 100. */
    public static Suitability ranked(int rank) {
        if (rank <= 0) {
            throw new IllegalArgumentException("a rank must be positive, not " + rank);
        }
        return new Suitability(rank, null);
    }

    /** It suits, but is used only if the user names it. */
    public static Suitability onRequest() {
        return new Suitability(0, null);
    }

    /** It does not suit. The reason is a clause for the user, such as "it needs bounds". */
    public static Suitability no(String reason) {
        return new Suitability(0, reason);
    }

    /** Returns the rank; 0 if the provider is not to be chosen automatically. */
    public int rank() {
        return rank;
    }

    /** Returns why the provider does not suit, if it does not. */
    public Optional<String> objection() {
        return Optional.ofNullable(objection);
    }
}
