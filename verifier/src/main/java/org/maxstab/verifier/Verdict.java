package org.maxstab.verifier;

import java.util.List;

/**
 * What the check of a certificate found.
 *
 * @param accepted whether the certificate holds; the lines say how much of its value rounding left confirmed
 * @param lines for people: what was checked and how, with the gap last; or the first thing that failed
 */
public record Verdict(boolean accepted, List<String> lines) {
    /** Copies the lines. */
    public Verdict {
        lines = List.copyOf(lines);
    }
}
