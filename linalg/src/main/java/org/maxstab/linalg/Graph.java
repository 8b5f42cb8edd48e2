package org.maxstab.linalg;

import java.util.Arrays;

/** The nonzero entries of a square matrix, as edges from row to column with their moduli as weights. */
public final class Graph {
    private final int size;
    private int count;
    private int[] from;
    private int[] to;
    private double[] weights;

    /** Starts with no edges, and room for about this many. */
    public Graph(int size, int expectedEdges) {
        this.size = size;
        from = new int[Math.max(1, expectedEdges)];
        to = new int[from.length];
        weights = new double[from.length];
    }

    /** Adds an edge, unless its weight is 0. It may repeat another, or be a loop. */
    public void add(int row, int column, double weight) {
        if (weight == 0) {
            return;
        }
        if (count == from.length) {
            from = Arrays.copyOf(from, 2 * count);
            to = Arrays.copyOf(to, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
        }
        from[count] = row;
        to[count] = column;
        weights[count++] = weight;
    }

    int size() {
        return size;
    }

    int edges() {
        return count;
    }

    int from(int edge) {
        return from[edge];
    }

    int to(int edge) {
        return to[edge];
    }

    double weight(int edge) {
        return weights[edge];
    }

    /**
     * Returns the number of each node's strongly connected component, by Tarjan's method. No edge leads to a lower number,
     * so in that order the matrix is block upper triangular.
     */
    public int[] components() {
        Lists outgoing = outgoing();
        int[] next = Arrays.copyOf(outgoing.starts, size);
        int[] found = new int[size];
        int[] lowest = new int[size];
        int[] component = new int[size];
        int[] path = new int[size];
        int[] unassigned = new int[size];
        int time = 0;
        int waiting = 0;
        int closed = 0;
        for (int root = 0; root < size; root++) {
            path[0] = root;
            for (int depth = found[root] == 0 ? 0 : -1; depth >= 0; ) {
                int node = path[depth];
                if (found[node] == 0) {
                    found[node] = ++time;
                    lowest[node] = time;
                    unassigned[waiting++] = node;
                }
                if (next[node] < outgoing.starts[node + 1]) {
                    int target = to[outgoing.members[next[node]]];
                    if (found[target] == 0) {
                        path[++depth] = target;
                        continue;
                    }
                    lowest[node] = component[target] == 0 ? Math.min(lowest[node], lowest[target]) : lowest[node];
                    next[node]++;
                    continue;
                }
                closed += lowest[node] == found[node] ? 1 : 0;
                while (lowest[node] == found[node] && component[node] == 0) {
                    component[unassigned[--waiting]] = closed;
                }
                depth--;
            }
        }
        for (int node = 0; node < size; node++) {
            component[node] = closed - component[node];
        }
        return component;
    }

    /** Indices grouped by a key: those of key k lie from starts[k] up to starts[k + 1]. */
    record Lists(int[] starts, int[] members) {
        static Lists of(int[] keys, int count, int keyLimit) {
            int[] starts = new int[keyLimit + 1];
            for (int k = 0; k < count; k++) {
                starts[keys[k] + 1]++;
            }
            for (int key = 0; key < keyLimit; key++) {
                starts[key + 1] += starts[key];
            }
            int[] next = starts.clone();
            int[] members = new int[count];
            for (int k = 0; k < count; k++) {
                members[next[keys[k]]++] = k;
            }
            return new Lists(starts, members);
        }
    }

    Lists outgoing() {
        return listsBy(from);
    }

    Lists incoming() {
        return listsBy(to);
    }

    private Lists listsBy(int[] nodes) {
        return Lists.of(nodes, count, size);
    }
}
