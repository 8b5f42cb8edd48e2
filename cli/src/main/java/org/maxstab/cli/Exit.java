package org.maxstab.cli;

/** The exit statuses. */
enum Exit {
    RESULT(0, "a result"),
    FAILURE(1, "a failed verify, a file that could not be saved, or an internal error"),
    BAD_INPUT(2, "bad input"),
    NOT_STABILIZED(3, "solve found no stabilizing point (the result is still printed)");

    private final int code;
    private final String meaning;

    Exit(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    int code() {
        return code;
    }

    String meaning() {
        return meaning;
    }
}
