package org.maxstab.verifier;

import java.util.List;

/**
 * What the check of a certificate found.
 *
 * @param accepted whether every claim was proved again
 * @param lines for people: what was checked and how, or the first thing that failed
 */
public record Verdict(boolean accepted, List<String> lines) {
    /** Copies the lines. */
    public Verdict {
        lines = List.copyOf(lines);
    }
}
