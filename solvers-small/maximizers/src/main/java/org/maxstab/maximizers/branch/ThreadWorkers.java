package org.maxstab.maximizers.branch;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.threads.Workers;

/** Bounds boxes on the threads of this JVM. Each takes one box at a time, or runs a local search if one is due. */
final class ThreadWorkers implements BranchSearch.BoxWorkers {
    private static final double SECONDS_BETWEEN_REPORTS = 0.01; // As often as a Monitor expects.
    private static final long IDLE_NANOS = 50_000; // The wait for a box: short, yet no busy loop.

    private final BoxBound bounds;
    private final AtomicLong boxes = new AtomicLong();
    private volatile boolean failed;
    private volatile double nextReport;

    ThreadWorkers(BoxBound bounds) {
        this.bounds = bounds;
    }

    @Override
    public long boxes() {
        return boxes.get();
    }

    @Override
    public void refine(BranchSearch parts, Budget budget) {
        int threads = parts.search().options().threads();
        Workers.run(threads, threads, worker -> {
            try {
                work(parts, bounds.newBounder(parts.search().box().orElseThrow()), budget.until(() -> failed));
            } catch (Throwable failure) {
                failed = true;
                throw failure;
            }
        });
    }

    private void work(BranchSearch parts, BoxBound.Bounder bounder, Budget budget) {
        Incumbent incumbent = parts.incumbent();
        while (budget.remains() && !parts.queue().isDone(incumbent.level())) {
            if (incumbent.attemptIfDue(boxes.get())) {
                report(parts);
                continue;
            }
            Node node = parts.queue().take(incumbent.level());
            if (node == null) {
                LockSupport.parkNanos(IDLE_NANOS);
            } else {
                workOn(node, parts, bounder, budget);
            }
        }
    }

    /** Bounds a box, or halves it and bounds the halves. While the queue is full, goes on with them depth first. */
    private void workOn(Node taken, BranchSearch parts, BoxBound.Bounder bounder, Budget budget) {
        BoxQueue queue = parts.queue();
        boolean keepTree = parts.search().options().certificate();
        double takenBound = taken.bound;
        Deque<Node> stack = new ArrayDeque<>(List.of(taken));
        do {
            Node node = stack.pop();
            List<Node> toBound = node.bounded ? node.halve(parts.halving().side(node), keepTree) : List.of(node);
            if (toBound.isEmpty()) {
                queue.close(node);
            }
            for (Node next : toBound) {
                bound(next, parts, bounder);
                if (next.bound <= parts.incumbent().level()) {
                    queue.close(next);
                } else {
                    stack.push(next);
                }
            }
            report(parts);
        } while (!stack.isEmpty() && queue.isFull() && budget.remains());
        queue.replace(takenBound, stack);
    }

    private void bound(Node node, BranchSearch parts, BoxBound.Bounder bounder) {
        Incumbent incumbent = parts.incumbent();
        boolean wantsWitnesses = parts.search().options().certificate();
        BoxBound.Answer answer = bounder.bound(
                new BoxBound.Request(node.box, incumbent.level(), incumbent.best(), node.hint, wantsWitnesses));
        node.take(answer);
        boxes.incrementAndGet();
        double[] point = answer.point();
        incumbent.consider(point == null ? node.box.centre() : node.box.clamp(point), answer.estimate());
    }

    private void report(BranchSearch parts) {
        double now = parts.search().budget().secondsUsed();
        if (now >= nextReport) {
            double earlySpacing = now / 50; // So that the history of a quick solve shows its convergence too.
            nextReport = now + Math.min(SECONDS_BETWEEN_REPORTS, earlySpacing);
            double score = parts.incumbent().best().score();
            parts.search()
                    .monitor()
                    .progress(score, Math.max(score, parts.queue().bound()));
        }
    }
}
