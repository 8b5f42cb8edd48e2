package org.maxstab.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Status;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Monitor;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Task;
import org.maxstab.testkit.Hills.Case;

/**
 * The contract of a {@link GlobalMaximizer}: a true score at a point of the box, and no bound that a point beats, however
 * early it is stopped. It runs on functions with known maxima and on the distance to instability of a small plant. Those
 * that the maximizer does not suit are skipped, but it must suit one.
 */
public abstract class MaximizerContract extends ProviderContract<GlobalMaximizer> {
    /** A maximizer that needs this long for one of these tiny searches is taken to hang. */
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    /** Loose, so that slow methods finish quickly; an unsound bound shows at any tolerance. */
    private static final double TOLERANCE = 1e-3;

    /** Once the budget has ended, a maximizer may finish its step, and so ask this many more times. */
    private static final int MAX_LATE_CALLS = 200;

    /** Creates the tests. */
    protected MaximizerContract() {
        super(GlobalMaximizer.class);
    }

    /** A global search closes its gap, and a local one gains on its start. */
    @Test
    public void findsAMaximumAndClaimsNoMore() {
        forEachCase(test -> {
            Search search = search(test, options().withStart(test.box().centre()));
            Outcome outcome = checkedRun(test, search);
            Evaluation start = test.function().evaluate(test.box().centre());
            if (!outcome.isLocal()) {
                assertEquals(Status.OPTIMAL, search.statusOf(outcome), "the status on " + test.name());
            } else if (start.score() < test.attained()) {
                assertTrue(outcome.best().beats(start), () -> "no gain on the start " + start + " on " + test.name());
            }
        });
    }

    /** With no time at all it still returns an evaluated point. */
    @Test
    public void answersWithNoBudget() {
        forEachCase(test -> checkedRun(test, search(test, options().withTimeLimit(Duration.ZERO))));
    }

    /** It asks the budget, stops when told to, and what it then says still holds. */
    @Test
    public void stopsWhenCancelled() {
        forEachCase(test -> {
            for (int allowed : new int[] {2, 9, 30}) {
                AtomicInteger asked = new AtomicInteger();
                Outcome outcome = checkedRun(
                        test, search(test, options().withCancellation(() -> asked.incrementAndGet() > allowed)));
                assertTrue(asked.get() > 0 || outcome.evaluations() <= MAX_LATE_CALLS, "it never asked the budget");
                assertTrue(asked.get() <= allowed + MAX_LATE_CALLS, "it went on after the budget had ended");
            }
        });
    }

    /** One thread and one seed give one answer, even while the provider serves another search. */
    @Test
    public void keepsNoState() {
        forFirstCases(2, test -> {
            List<Outcome> outcomes = Samples.twiceAtOnce(() -> checkedRun(test, search(test, options())));
            assertArrayEquals(outcomes.get(0).best().x(), outcomes.get(1).best().x(), "the point on " + test.name());
            assertEquals(outcomes.get(0).bound(), outcomes.get(1).bound(), "the bound on " + test.name());
        });
    }

    /** Its claims hold when it may use several threads. */
    @Test
    public void holdsWithSeveralThreads() {
        forFirstCases(2, test -> checkedRun(test, search(test, options().withThreads(3))));
    }

    /** Without a box it gives a reason, or a point and no false bound. */
    @Test
    public void refusesOrSearchesWithoutABox() {
        Case test = Hills.cases().get(0);
        Search search = Search.of(test.function(), null, options());
        if (provider().suits(search).objection().isEmpty()) {
            checkedRun(test, search);
        } else {
            assertFalse(provider().suits(search).objection().orElseThrow().isBlank(), "the reason is blank");
        }
    }

    private Outcome checkedRun(Case test, Search search) {
        Queue<Double> bounds = new ConcurrentLinkedQueue<>();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(double score, double bound) {
                bounds.add(bound);
            }
        };
        Outcome outcome = assertTimeoutPreemptively(TIMEOUT, () -> provider().maximize(search.withMonitor(monitor)));
        Evaluation best = outcome.best();
        assertTrue(search.box().map(box -> box.contains(best.x())).orElse(true), () -> best + " is outside the box");
        Evaluation truth = test.function().evaluate(best.x());
        FunctionChecks.assertAtMost(truth, best.score(), "the reported score on " + test.name());
        if (best.isConfirmed()) {
            FunctionChecks.assertAtMost(best, truth.score(), "the true score on " + test.name());
        }
        double attained = Math.max(test.attained(), truth.score());
        bounds.add(outcome.bound());
        for (double bound : bounds) {
            assertTrue(
                    bound >= attained - truth.roundingFloor(),
                    () -> "the bound " + bound + " is below the attained score " + attained + " on " + test.name());
        }
        return outcome;
    }

    private void forEachCase(Consumer<Case> check) {
        forFirstCases(Integer.MAX_VALUE, check);
    }

    private void forFirstCases(int count, Consumer<Case> check) {
        Problem problem = Samples.plant(4).withBounds(Box.of(new double[] {-2, 0}, new double[] {2, 0}));
        Task task = Task.of(problem, options());
        ObjectiveFunction distance =
                task.options().plugins().named(Objective.class, "distance").bind(task);
        try {
            Box box = problem.box().orElseThrow();
            int points = 40; // On the one free gain, enough to come near its maximum.
            double sampled = Samples.inside(box, points, new Random(1)).stream()
                    .mapToDouble(x -> distance.evaluate(x).score())
                    .max()
                    .orElseThrow();
            List<Case> cases = new ArrayList<>(Hills.cases());
            cases.add(new Case("the distance of a plant", distance, box, sampled));
            cases.removeIf(test ->
                    provider().suits(search(test, options())).objection().isPresent());
            assertFalse(cases.isEmpty(), "the maximizer suits none of the test functions");
            cases.stream().limit(count).forEach(check);
        } finally {
            distance.close();
        }
    }

    private static Search search(Case test, Options options) {
        return Search.of(test.function(), test.box(), options);
    }

    private static Options options() {
        return Samples.options().withRelativeTolerance(TOLERANCE);
    }
}
