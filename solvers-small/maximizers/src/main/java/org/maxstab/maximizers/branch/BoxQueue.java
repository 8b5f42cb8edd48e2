package org.maxstab.maximizers.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The boxes that together cover the whole box: open, taken by a worker, or closed. Threads share it.
 *
 * <p>Memory is bounded. Once the queue is full, workers finish their boxes depth first, and add nothing to it.
 */
final class BoxQueue {
    /** A generous size for one box with its hint. */
    private static final long BYTES_OF_A_BOX = 32_768;

    /** Beyond this many closed boxes, a later search starts afresh. */
    private static final int MAX_CLOSED = 20_000;

    final Node root;
    private final long capacity;
    private final PriorityQueue<Node> open = new PriorityQueue<>(
            Comparator.<Node>comparingDouble(node -> -node.bound).thenComparingInt(node -> node.depth));
    /** The bounds, when taken, of the boxes that workers hold. */
    private final List<Double> held = new ArrayList<>();

    private @Nullable List<Node> closed = new ArrayList<>();
    private double closedBound = Double.NEGATIVE_INFINITY;

    /** The whole box and the boxes that cover it. A later search of a lower function can go on from these. */
    record Tree(Node root, List<Node> leaves) {}

    /** Opens every leaf. The queue is full at this many open boxes, or sooner if the heap is small. */
    BoxQueue(Tree start, int maxOpen) {
        root = start.root();
        capacity = Math.min(maxOpen, Runtime.getRuntime().maxMemory() / BYTES_OF_A_BOX);
        reopen(start.leaves());
    }

    /** Takes the box with the highest bound, if that is above the level. It must be given back by {@link #replace}. */
    synchronized @Nullable Node take(double level) {
        if (highestOpen() <= level) {
            return null;
        }
        held.add(highestOpen());
        return open.remove();
    }

    /** Gives back a box that was taken with this bound, as those of its parts that have not been closed. */
    synchronized void replace(double takenBound, Iterable<Node> parts) {
        parts.forEach(open::add);
        held.remove(Double.valueOf(takenBound));
    }

    synchronized void close(Node node) {
        closedBound = Math.max(closedBound, node.bound);
        if (closed != null && closed.size() < MAX_CLOSED) {
            closed.add(node);
        } else {
            closed = null;
            node.hint = null;
        }
    }

    /** Opens the closed boxes again, if they were kept and one of them is above the level. */
    synchronized boolean reopenAbove(double level) {
        if (closed == null || closedBound <= level) {
            return false;
        }
        reopen(closed);
        closed.clear();
        closedBound = Double.NEGATIVE_INFINITY;
        return true;
    }

    synchronized boolean isFull() {
        return open.size() >= capacity;
    }

    /** Returns whether no box above the level is open, nor can come from another worker. */
    synchronized boolean isDone(double level) {
        return held.isEmpty() && highestOpen() <= level;
    }

    /** Returns the bound on the whole box. */
    synchronized double bound() {
        return held.stream().reduce(Math.max(closedBound, highestOpen()), Math::max);
    }

    /** Returns every box, once no worker holds any; null if the closed ones were too many to keep. */
    synchronized @Nullable Tree tree() {
        if (closed == null) {
            return null;
        }
        List<Node> leaves = new ArrayList<>(closed);
        leaves.addAll(open);
        return new Tree(root, leaves);
    }

    private double highestOpen() {
        return open.isEmpty() ? Double.NEGATIVE_INFINITY : open.element().bound;
    }

    private void reopen(List<Node> nodes) {
        nodes.forEach(node -> node.bounded = false);
        open.addAll(nodes);
    }
}
