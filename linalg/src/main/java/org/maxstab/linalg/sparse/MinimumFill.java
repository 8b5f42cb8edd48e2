package org.maxstab.linalg.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fill-reducing order: eliminate next the variable that is estimated to cause the least fill.
 *
 * <p>The graph is kept as a quotient graph, in which the clique left by a pivot is one element. Degrees are bounded as
 * in the approximate minimum degree method of Amestoy, Davis and Duff. The score is the mean local fill of Rothberg and
 * Eisenstat, which leaves out the newest clique, as it is already filled.
 */
final class MinimumFill {
    /** A row is nearly full beyond this many entries, plus a multiple of the root of the size. */
    private static final int CROWDED_LEAST = 16;

    private static final int CROWDED_PER_ROOT = 10; // That multiple.

    private static final int[] NONE = {};

    /** For each variable, the variables and the elements next to it. */
    private final int[][] neighbours;

    private final int[][] elements;
    /** For each element, named after its pivot, its variables; some may since have been merged away. */
    private final int[][] members;
    /** How many variables a variable stands for; 0 once it is merged or eliminated. */
    private final int[] weight;
    /** The weight of an element's members; 0 once it is absorbed. */
    private final int[] elementWeight;
    /** The weight of an element's members outside the newest clique. */
    private final int[] outside;

    private final int[] degree;
    private final int[] nextMerged;
    private final int[] lastMerged;
    /** The last pivot whose clique held a variable, or touched an element. */
    private final int[] visitor;

    private final int[] scratch;
    private final ScoreHeap candidates;
    private int remaining;

    private MinimumFill(Pattern pattern, boolean[] crowded) {
        int n = pattern.size();
        neighbours = new int[n][];
        elements = new int[n][];
        members = new int[n][];
        weight = new int[n];
        elementWeight = new int[n];
        outside = new int[n];
        degree = new int[n];
        nextMerged = new int[n];
        lastMerged = IntStream.range(0, n).toArray();
        visitor = new int[n];
        scratch = new int[n + 1];
        candidates = new ScoreHeap(n);
        Arrays.fill(elements, NONE);
        Arrays.fill(nextMerged, -1);
        Arrays.fill(visitor, -1);
        for (int v = 0; v < n; v++) {
            for (int k = pattern.start(v); !crowded[v] && k < pattern.start(v + 1); k++) {
                if (pattern.row(k) != v && !crowded[pattern.row(k)]) {
                    scratch[degree[v]++] = pattern.row(k);
                }
            }
            neighbours[v] = Arrays.copyOf(scratch, degree[v]);
            if (!crowded[v]) {
                weight[v] = 1;
                remaining++;
                candidates.put(v, fill(degree[v], 0, 1));
            }
        }
    }

    /** Returns the variables in the order of elimination, in groups that can be eliminated together. */
    static List<int[]> groups(Pattern pattern, double maxEntries) {
        int n = pattern.size();
        // A nearly full row would be scanned at every step, and belongs at the end anyway.
        boolean[] crowded = new boolean[n];
        for (int v = 0; v < n; v++) {
            crowded[v] = pattern.start(v + 1) - pattern.start(v) > CROWDED_LEAST + CROWDED_PER_ROOT * Math.sqrt(n);
        }
        MinimumFill graph = new MinimumFill(pattern, crowded);
        List<int[]> groups = new ArrayList<>();
        double entries = 0;
        while (graph.remaining > 0) {
            int pivot = graph.candidates.first();
            int[] group = graph.eliminate(pivot);
            double border = graph.elementWeight[pivot];
            groups.add(group);
            entries += group.length * (group.length + 2 * border);
            if (entries + border * border > maxEntries) {
                // The order is hopeless, so what is left counts as one block and the caller can refuse it at once.
                groups.add(IntStream.range(0, n).flatMap(graph::standsFor).toArray());
                groups.removeIf(variables -> variables.length == 0);
                break;
            }
        }
        int[] last = IntStream.range(0, n).filter(v -> crowded[v]).toArray();
        if (last.length > 0) {
            groups.add(last);
        }
        return groups;
    }

    private int[] eliminate(int pivot) {
        int[] clique = clique(pivot);
        measureElements(pivot, clique);
        long[] signatures = new long[clique.length];
        for (int i = 0; i < clique.length; i++) {
            signatures[i] = ((long) prune(clique[i], pivot) << Integer.SIZE) | clique[i];
        }
        mergeTwins(signatures);
        int count = 0;
        for (int v : clique) {
            if (weight[v] > 0) {
                elementWeight[pivot] += weight[v];
                clique[count++] = v;
            }
        }
        members[pivot] = Arrays.copyOf(clique, count);
        int[] group = retire(pivot);
        for (int v : members[pivot]) {
            int filled = elementWeight[pivot] - weight[v];
            degree[v] = Math.min(degree[v] + filled, remaining - weight[v]);
            candidates.put(v, fill(degree[v], filled, weight[v]));
        }
        return group;
    }

    private static double fill(double degree, double filled, int weight) {
        return (degree * (degree - 1) - filled * (filled - 1)) / Math.sqrt(weight);
    }

    /** Returns the variables that the pivot reaches, and absorbs its elements. */
    private int[] clique(int pivot) {
        visitor[pivot] = pivot;
        int count = collect(neighbours[pivot], pivot, 0);
        for (int e : elements[pivot]) {
            count = collect(members[e], pivot, count);
            absorb(e);
        }
        return Arrays.copyOf(scratch, count);
    }

    private int collect(int[] variables, int pivot, int collected) {
        int count = collected;
        for (int v : variables) {
            if (weight[v] > 0 && visitor[v] != pivot) {
                visitor[v] = pivot;
                scratch[count++] = v;
            }
        }
        return count;
    }

    private void measureElements(int pivot, int[] clique) {
        for (int v : clique) {
            for (int e : elements[v]) {
                if (visitor[e] != pivot) {
                    visitor[e] = pivot;
                    outside[e] = elementWeight[e];
                }
                outside[e] -= weight[v];
            }
        }
    }

    /** Drops the links of v that the new element covers, and bounds its degree outside that. Returns a hash. */
    private int prune(int v, int pivot) {
        long external = 0;
        int hash = 0;
        int count = 0;
        for (int e : elements[v]) {
            if (outside[e] > 0) {
                external += outside[e];
                hash += e;
                scratch[count++] = e;
            } else {
                absorb(e);
            }
        }
        scratch[count++] = pivot;
        elements[v] = stored(elements[v], count);
        count = 0;
        for (int u : neighbours[v]) {
            if (weight[u] > 0 && visitor[u] != pivot) {
                external += weight[u];
                hash += u;
                scratch[count++] = u;
            }
        }
        neighbours[v] = stored(neighbours[v], count);
        degree[v] = (int) Math.min(degree[v], external);
        if (external == 0) {
            merge(pivot, v);
        }
        return hash;
    }

    private int[] stored(int[] old, int count) {
        int[] list = old.length == count ? old : new int[count];
        System.arraycopy(scratch, 0, list, 0, count);
        return list;
    }

    /** Merges variables with the same links. Lists keep one order throughout, so equal sets are equal arrays. */
    private void mergeTwins(long[] signatures) {
        Arrays.sort(signatures);
        for (int i = 0; i < signatures.length; i++) {
            int v = (int) signatures[i];
            for (int k = i + 1; weight[v] > 0 && k < signatures.length; k++) {
                if (signatures[k] >> Integer.SIZE != signatures[i] >> Integer.SIZE) {
                    break;
                }
                int u = (int) signatures[k];
                if (weight[u] > 0
                        && Arrays.equals(elements[u], elements[v])
                        && Arrays.equals(neighbours[u], neighbours[v])) {
                    merge(v, u);
                }
            }
        }
    }

    private void merge(int kept, int merged) {
        weight[kept] += weight[merged];
        nextMerged[lastMerged[kept]] = merged;
        lastMerged[kept] = lastMerged[merged];
        remove(merged);
    }

    private int[] retire(int pivot) {
        int[] group = standsFor(pivot).toArray();
        remaining -= group.length;
        remove(pivot);
        return group;
    }

    private IntStream standsFor(int variable) {
        return weight[variable] == 0 ? IntStream.empty() : IntStream.iterate(variable, v -> v >= 0, v -> nextMerged[v]);
    }

    private void remove(int v) {
        weight[v] = 0;
        neighbours[v] = NONE;
        elements[v] = NONE;
        candidates.remove(v);
    }

    private void absorb(int e) {
        members[e] = NONE;
        elementWeight[e] = 0;
    }
}
