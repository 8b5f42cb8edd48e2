package org.maxstab.verifier;

/** A claim of a certificate could not be proved. */
final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Rejection(String reason) {
        super(reason);
    }

    static void unless(boolean holds, String reason) {
        if (!holds) {
            throw new Rejection(reason);
        }
    }
}
