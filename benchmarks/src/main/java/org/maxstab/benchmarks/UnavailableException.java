package org.maxstab.benchmarks;

/** Says that a row's data or peer is not on this computer, so that the row is skipped. */
final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnavailableException(String reason) {
        super(reason);
    }
}
