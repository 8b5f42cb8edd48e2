package org.maxstab.cli;

import org.maxstab.InvalidProblemException;

/** {@code maxstab verify}. */
final class VerifyCommand {
    private VerifyCommand() {}

    static Exit run(Invocation invocation, Console console) {
        throw new InvalidProblemException("certificates are not supported");
    }
}
