package org.maxstab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxstab.Refusals.assertRefused;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.maxstab.spi.Budget;

class OptionsTest {
    private final Options defaults = Options.defaults();

    @Test
    void changesMakeACopy() {
        double[] start = {1};
        Options changed =
                defaults.withMaximizer("local").withRelativeTolerance(0.1).withStart(start);
        start[0] = 2;

        assertThat(changed.start().orElseThrow()).containsExactly(1);
        assertThat(changed.maximizer()).contains("local");
        assertThat(changed.withMaximizer("auto").maximizer()).isEmpty();
        assertThat(defaults.relativeTolerance()).isEqualTo(1e-6);
        assertThat(defaults.timeLimit()).isEqualTo(Duration.ofMinutes(5));
    }

    @Test
    void refusesNonsense() {
        assertRefused("rtol is NaN", () -> defaults.withRelativeTolerance(Double.NaN));
        assertRefused("atol is -1.0", () -> defaults.withAbsoluteTolerance(-1));
        assertRefused("gamma is Infinity", () -> defaults.withGamma(Double.POSITIVE_INFINITY));
        assertRefused("threads is 0", () -> defaults.withThreads(0));
        assertRefused("must not be negative", () -> defaults.withTimeLimit(Duration.ofSeconds(-1)));
    }

    @Test
    void aBudgetEndsByTimeFlagOrInterrupt() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Budget budget = Budget.start(defaults.withCancellation(cancelled::get));

        assertThat(budget.remains()).isTrue();
        assertThat(budget.atMost(0).remains()).isFalse();
        assertThat(budget.until(() -> true).remains()).isFalse();
        Thread.currentThread().interrupt();
        boolean remained = budget.remains();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(remained).isFalse();
        cancelled.set(true);
        assertThat(budget.atMost(100).until(() -> false).remains()).isFalse();
    }
}
