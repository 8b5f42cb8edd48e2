package org.maxstab.it.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.bytedeco.javacpp.Pointer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plugins;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.threads.Workers;

/** How solves behave as guests in a long-lived program: threads, repeatability, native memory and stopping. */
class HousekeepingTest {
    private static final Options OPTIONS =
            Options.defaults().withPlugins(Plugins.discover()).withRelativeTolerance(1e-4);

    private static String digest(Result result) {
        return result + " " + result.fullEvaluations() + " " + result.subspaceDimension();
    }

    @Test
    void oneThreadAndOneSeedGiveTheSameAnswersAloneAndTogether() {
        List<Problem> problems = LongStream.range(0, 8)
                .mapToObj(seed -> new Generator(seed < 1 ? Kind.LARGE : Kind.FULL_RANK_TERMS, seed).problem())
                .toList();
        Options serial = OPTIONS.withThreads(1);
        String[] alone =
                problems.stream().map(p -> digest(MaxStab.solve(p, serial))).toArray(String[]::new);
        String[] together = new String[alone.length];

        Workers.run(4, alone.length, k -> together[k] = digest(MaxStab.solve(problems.get(k), serial)));

        assertThat(together).containsExactly(alone);
    }

    @Test
    void aThousandSolvesLeaveNoThreadAndNoNativeMemory() {
        Problem problem = new Generator(Kind.ONE_STATE, 1).problem();
        Problem large = new Generator(Kind.LARGE, 0).problem();
        Options options = OPTIONS.withThreads(2).withRelativeTolerance(1e-2);
        MaxStab.solve(large, options);
        long before = nativeBytes();

        for (int k = 0; k < 1000; k++) {
            MaxStab.solve(k % 200 == 0 ? large : problem, k % 10 == 0 ? options.withMaximizer("subspace") : options);
        }

        assertThat(nativeBytes()).isLessThanOrEqualTo(before);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("maxstab"));
    }

    /** A tolerance of zero cannot be met, so only the stop ends these solves. */
    @ParameterizedTest
    @ValueSource(strings = {"branch-and-bound", "support-function", "subspace"})
    void stopsOnAnInterruptACancellationOrTheTimeLimit(String maximizer) {
        Problem problem = new Generator(Kind.FULL_RANK_TERMS, 2).problem();
        Options endless =
                OPTIONS.withMaximizer(maximizer).withRelativeTolerance(0).withAbsoluteTolerance(0);
        Thread caller = Thread.currentThread();
        AtomicInteger polls = new AtomicInteger();

        Result interrupted = MaxStab.solve(problem, endless.withListener(progress -> caller.interrupt()));
        assertThat(Thread.interrupted()).isTrue();
        Result cancelled = MaxStab.solve(problem, endless.withCancellation(() -> polls.incrementAndGet() > 50));
        Result outOfTime = MaxStab.solve(problem, endless.withTimeLimit(Duration.ZERO));

        assertThat(Arrays.asList(interrupted, cancelled, outOfTime)).allSatisfy(result -> {
            assertThat(result.status()).isEqualTo(Status.STOPPED);
            assertThat(result.design().isConfirmed()).isTrue();
            Claims.checkValue(result.design());
            Claims.checkBound(result, OPTIONS, List.of(), 20);
        });
    }

    private static long nativeBytes() {
        return Pointer.totalBytes()
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
    }
}
