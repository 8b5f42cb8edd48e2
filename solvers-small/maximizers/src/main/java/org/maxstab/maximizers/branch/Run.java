package org.maxstab.maximizers.branch;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.threads.Workers;

/** One search by branch and bound. */
final class Run {
    private static final double SECONDS_BETWEEN_REPORTS = 0.01;
    private static final long IDLE_NANOS = 50_000;

    /** No box is halved more often than this, which keeps the recursion over a certificate's tree shallow. */
    private static final int MAX_DEPTH = 900;

    /** The starts tried where nothing can be bounded. */
    private static final int BLIND_ATTEMPTS = 32;

    /** The witnesses of a box take at most about this much memory, on a small problem. */
    private static final long BYTES_OF_A_PROOF = 8192;

    private final Search search;
    private final Box whole;
    private final BoxBound bounds;
    private final Budget budget;
    private final Node root;
    private final Frontier frontier;
    private final Incumbent incumbent;
    private final AtomicLong boxes = new AtomicLong();
    private volatile boolean failed;
    private volatile double nextReport;

    /** What a later search of a lower function can go on from. */
    private record State(Node root, List<Node> leaves) {}

    Run(Search search, BoxBound bounds) {
        this.search = search;
        this.bounds = bounds;
        whole = search.box().orElseThrow();
        budget = search.budget().until(() -> failed || isOutOfMemory());
        State state =
                search.previous().flatMap(earlier -> earlier.state(State.class)).orElse(null);
        root = state == null ? new Node(whole, 0, Double.POSITIVE_INFINITY, null) : state.root();
        List<Node> leaves = state == null ? List.of(root) : state.leaves();
        leaves.forEach(leaf -> leaf.bounded = false);
        frontier = new Frontier(leaves);
        incumbent = new Incumbent(search, starts(search));
    }

    /** Searches a box on which the function has no bound, and claims nothing. */
    static Outcome unbounded(Search search) {
        Incumbent incumbent = new Incumbent(search, starts(search));
        incumbent.polish();
        Workers.run(search.options().threads(), BLIND_ATTEMPTS, k -> {
            if (search.budget().remains()) {
                incumbent.attempt();
            }
        });
        return Outcome.local(incumbent.best())
                .withEvaluations(incumbent.evaluations())
                .withNote("The objective has no bound on this problem, so nothing was proved.");
    }

    Outcome run() {
        incumbent.polish();
        incumbent.attemptIfNoisy();
        double level;
        // A better point with less rounding can lower the level, below boxes that were closed before.
        do {
            level = incumbent.level();
            workOnAllThreads();
            incumbent.polish();
        } while (incumbent.level() != level && budget.remains() && frontier.reopenAbove(incumbent.level()));
        return outcome();
    }

    private void workOnAllThreads() {
        int threads = search.options().threads();
        Workers.run(threads, threads, worker -> {
            boolean ended = false;
            try {
                work(bounds.newBounder(whole));
                ended = true;
            } finally {
                if (!ended) {
                    failed = true;
                }
            }
        });
    }

    private void work(BoxBound.Bounder bounder) {
        while (budget.remains() && !frontier.isDone(incumbent.level())) {
            if (incumbent.attemptIfDue(boxes.get())) {
                report();
                continue;
            }
            Node node = frontier.take(incumbent.level());
            if (node == null) {
                LockSupport.parkNanos(IDLE_NANOS);
            } else {
                refine(node, bounder);
            }
        }
    }

    /** Bounds a box, or halves it and bounds the halves. While the queue is full, goes on with them depth first. */
    private void refine(Node taken, BoxBound.Bounder bounder) {
        double takenBound = taken.bound;
        Deque<Node> stack = new ArrayDeque<>(List.of(taken));
        do {
            Node node = stack.pop();
            List<Node> parts = node.bounded ? halve(node) : List.of(node);
            for (Node part : parts) {
                bound(part, bounder);
                if (part.bound <= incumbent.level()) {
                    frontier.close(part);
                } else {
                    stack.push(part);
                }
            }
            report();
        } while (!stack.isEmpty() && frontier.isFull() && budget.remains());
        frontier.replace(takenBound, stack);
    }

    private List<Node> halve(Node node) {
        List<Node> halves = node.depth < MAX_DEPTH ? node.halve(search.options().certificate()) : List.of();
        if (halves.isEmpty()) {
            frontier.close(node);
        }
        return halves;
    }

    private void bound(Node node, BoxBound.Bounder bounder) {
        BoxBound.Answer answer = bounder.bound(new BoxBound.Request(
                node.box,
                incumbent.level(),
                incumbent.best(),
                node.hint,
                search.options().certificate()));
        node.take(answer);
        boxes.incrementAndGet();
        double[] point = answer.point();
        incumbent.consider(point == null ? node.box.centre() : node.box.clamp(point), answer.estimate());
    }

    private void report() {
        double now = budget.secondsUsed();
        if (now >= nextReport) {
            // Early reports are closer, so that the history of a quick solve shows its convergence too.
            nextReport = now + Math.min(SECONDS_BETWEEN_REPORTS, now / 50);
            double score = incumbent.best().score();
            search.monitor().progress(score, Math.max(score, frontier.bound()));
        }
    }

    private boolean isOutOfMemory() {
        return search.options().certificate()
                && boxes.get() * BYTES_OF_A_PROOF > Runtime.getRuntime().maxMemory();
    }

    private Outcome outcome() {
        Outcome outcome = Outcome.bounded(incumbent.best(), frontier.bound())
                .withEvaluations(incumbent.evaluations() + boxes.get())
                .withState(state());
        if (search.options().certificate()) {
            outcome = outcome.withPartition(root.proof().piece());
        }
        if (frontier.bound() > incumbent.level() && search.budget().remains()) {
            return outcome.withNote(
                    isOutOfMemory()
                            ? "The search stopped because the certificate filled the memory."
                            : "The gap stays open on boxes too small to halve: the tolerance is below rounding.");
        }
        return outcome;
    }

    private @Nullable State state() {
        List<Node> leaves = frontier.leaves();
        return leaves == null ? null : new State(root, leaves);
    }

    /** An earlier search has tried the first points, so its best one is enough. */
    private static List<double[]> starts(Search search) {
        return search.previous()
                .map(earlier ->
                        List.of(search.box().orElseThrow().clamp(earlier.best().x())))
                .orElseGet(search::firstPoints);
    }
}
