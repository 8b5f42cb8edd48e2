package org.maxstab;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

final class Refusals {
    private Refusals() {}

    static void assertRefused(String reason, ThrowingCallable action) {
        assertThatThrownBy(action).isInstanceOf(InvalidProblemException.class).hasMessageContaining(reason);
    }
}
