package org.maxstab.model.shifted;

import java.util.List;
import org.maxstab.Complex;

/**
 * What is known of the eigenvalues at one x.
 *
 * @param eigenvalues some or all of them, the least stable first. If the verdict is unstable there is at least one, close
 *     enough for inverse iteration to give its vector.
 * @param distanceFloor a proved lower bound on the least singular value over the whole unstable side, or 0
 */
public record Stability(Verdict verdict, List<Complex> eigenvalues, double distanceFloor) {
    /** The decision. */
    public enum Verdict {
        STABLE,
        UNSTABLE,
        /** The budget ended, or no proof is affordable. */
        UNKNOWN
    }

    public static Stability stable(List<Complex> eigenvalues) {
        return new Stability(Verdict.STABLE, eigenvalues, 0);
    }

    public static Stability unstable(List<Complex> eigenvalues) {
        return new Stability(Verdict.UNSTABLE, eigenvalues, 0);
    }

    public static Stability unknown() {
        return new Stability(Verdict.UNKNOWN, List.of(), 0);
    }
}
