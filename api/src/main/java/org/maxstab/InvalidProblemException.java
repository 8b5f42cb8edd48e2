package org.maxstab;

/** The input or the options cannot be used. The message names the cause, and is meant for the user. */
public class InvalidProblemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception whose message names the cause. */
    public InvalidProblemException(String message) {
        super(message);
    }

    /** Creates an exception that restates a lower-level failure for the user. */
    public InvalidProblemException(String message, Throwable cause) {
        super(message, cause);
    }
}
