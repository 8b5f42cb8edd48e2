package org.maxstab.linalg;

/** A kernel met numbers that overflowed, or did not converge. Nothing may be concluded from the call. */
public final class NumericalException extends ArithmeticException {
    private static final long serialVersionUID = 1L;

    public NumericalException(String message) {
        super(message);
    }
}
