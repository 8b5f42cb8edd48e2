package org.maxstab.coefficients;

/** A coefficient has no value at a point. The message is meant for the user. */
public final class UndefinedPointException extends ArithmeticException {
    private static final long serialVersionUID = 1L;

    UndefinedPointException(String message) {
        super(message);
    }
}
