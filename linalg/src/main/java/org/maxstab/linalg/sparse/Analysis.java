package org.maxstab.linalg.sparse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.maxstab.linalg.Memory;

/**
 * The symbolic part of the factorization: a tree of dense fronts for one pattern. It is immutable, so any number of
 * threads can factor with it, and it gives their cost beforehand.
 */
public final class Analysis {
    private static final int ORDERING_SHARE = 16; // The ordering may use one part in this many of the heap.
    private static final double COMPLEX_BYTES = 2 * Double.BYTES; // The bytes of one entry.

    /** A child joins its parent if that stores at most this many zeros, which cost less than a front of its own. */
    private static final double FREE_ZEROS = 60;

    /** It also joins if at most this share of the joint front is then zeros. */
    private static final double ZERO_SHARE = 0.04;

    /**
     * One front.
     *
     * @param variables its pivots, and then the later variables that they are coupled to, in the order of elimination
     * @param pivots how many of them are pivots
     * @param children how many fronts pass their remainder to it
     */
    record Node(int[] variables, int pivots, int children) {
        int border() {
            return variables.length - pivots;
        }
    }

    private final Pattern pattern;
    private final int[] position;
    private final List<Node> nodes;
    private final double factorEntries;
    private final double multiplications;

    private Analysis(Pattern pattern, List<int[]> groups) {
        this.pattern = pattern;
        position = new int[pattern.size()];
        int[] order = groups.stream().flatMapToInt(Arrays::stream).toArray();
        for (int k = 0; k < order.length; k++) {
            position[order[k]] = k;
        }
        nodes = tree(groups, order);
        factorEntries = nodes.stream()
                .mapToDouble(node -> node.pivots * (node.pivots + 2.0 * node.border()))
                .sum();
        multiplications = nodes.stream()
                .mapToDouble(node -> (Math.pow(node.variables.length, 3) - Math.pow(node.border(), 3)) / 3)
                .sum();
    }

    public static Analysis of(Pattern pattern) {
        List<int[]> groups = MinimumFill.groups(pattern, Memory.heap() / ORDERING_SHARE);
        return new Analysis(pattern, new Analysis(pattern, groups).amalgamated());
    }

    public Pattern pattern() {
        return pattern;
    }

    /** Returns the fronts, each right after its descendants. */
    List<Node> nodes() {
        return nodes;
    }

    /** Returns when a variable is due to be eliminated. */
    int position(int variable) {
        return position[variable];
    }

    int largestFront() {
        return nodes.stream().mapToInt(node -> node.variables.length).max().orElse(0);
    }

    /** Returns the sum of the fronts' sizes. */
    double frontRows() {
        return nodes.stream().mapToDouble(node -> node.variables.length).sum();
    }

    /** Returns the number of entries in L and U together, unless pivots are delayed. */
    public double factorEntries() {
        return factorEntries;
    }

    /** Returns the number of multiplications in one factorization. */
    public double multiplications() {
        return multiplications;
    }

    /** Returns the memory that complex factors keep, with the matrix that their solves are checked against. */
    public double factorBytes() {
        return COMPLEX_BYTES * (factorEntries() + pattern.entries() + pattern.size())
                + 8 * (frontRows() + nodes.size());
    }

    /** Returns the further memory that a complex factorization needs while it runs. */
    public double workBytes() {
        Deque<Double> waiting = new ArrayDeque<>();
        double held = 0;
        double peak = 0;
        for (Node node : nodes) {
            for (int child = 0; child < node.children; child++) {
                held -= waiting.pop();
            }
            waiting.push(Math.pow(node.border(), 2));
            held += waiting.element();
            peak = Math.max(peak, held);
        }
        return COMPLEX_BYTES * (peak + 2 * Math.pow(largestFront(), 2) + pattern.entries());
    }

    private List<Node> tree(List<int[]> groups, int[] order) {
        int[] groupAt = groupOfPosition(groups.stream().mapToInt(g -> g.length).toArray());
        int[] firstChild = new int[groups.size()];
        int[] sibling = new int[groups.size()];
        int[] seenBy = new int[order.length];
        int[] found = new int[order.length];
        Arrays.fill(firstChild, -1);
        Arrays.fill(seenBy, -1);
        List<Node> tree = new ArrayList<>(groups.size());
        for (int g = 0; g < groups.size(); g++) {
            int[] pivots = groups.get(g);
            int count = 0;
            int children = 0;
            for (int v : pivots) {
                for (int k = pattern.start(v); k < pattern.start(v + 1); k++) {
                    count = note(position[pattern.row(k)], g, groupAt, seenBy, found, count);
                }
            }
            for (int child = firstChild[g]; child >= 0; child = sibling[child], children++) {
                for (int v : tree.get(child).variables) {
                    count = note(position[v], g, groupAt, seenBy, found, count);
                }
            }
            Arrays.sort(found, 0, count);
            int[] variables = Arrays.copyOf(pivots, pivots.length + count);
            for (int i = 0; i < count; i++) {
                variables[pivots.length + i] = order[found[i]];
            }
            tree.add(new Node(variables, pivots.length, children));
            if (count > 0) {
                sibling[g] = firstChild[groupAt[found[0]]];
                firstChild[groupAt[found[0]]] = g;
            }
        }
        return tree;
    }

    private static int note(int at, int group, int[] groupAt, int[] seenBy, int[] found, int count) {
        if (groupAt[at] <= group || seenBy[at] == group) {
            return count;
        }
        seenBy[at] = group;
        found[count] = at;
        return count + 1;
    }

    private int[] groupOfPosition(int[] sizes) {
        int[] groupAt = new int[pattern.size()];
        for (int g = 0, from = 0; g < sizes.length; from += sizes[g++]) {
            Arrays.fill(groupAt, from, from + sizes[g], g);
        }
        return groupAt;
    }

    /** Joins fronts to their parents where that costs few zeros, and returns their pivots in postorder. */
    private List<int[]> amalgamated() {
        int[] pivots = nodes.stream().mapToInt(Node::pivots).toArray();
        int[] groupAt = groupOfPosition(pivots);
        int[] parent = nodes.stream()
                .mapToInt(node -> node.border() == 0 ? -1 : groupAt[position[node.variables[node.pivots]]])
                .toArray();
        double[] zeros = new double[pivots.length];
        boolean[] joined = new boolean[pivots.length];
        for (int g = 0; g < pivots.length; g++) {
            int up = parent[g];
            if (up >= 0) {
                double height = pivots[up] + nodes.get(up).border();
                double total = zeros[g]
                        + zeros[up]
                        + pivots[g] * (height - nodes.get(g).border());
                double width = pivots[g] + pivots[up];
                double stored = width * (width / 2 + nodes.get(up).border());
                joined[g] = total <= Math.max(FREE_ZEROS, ZERO_SHARE * stored);
                if (joined[g]) {
                    zeros[up] = total;
                    pivots[up] += pivots[g];
                }
            }
        }
        return postordered(parent, joined, pivots);
    }

    private List<int[]> postordered(int[] parent, boolean[] joined, int[] pivots) {
        int[] owner = IntStream.range(0, parent.length).toArray();
        int[][] groups = new int[parent.length][];
        int[] firstChild = new int[parent.length];
        int[] sibling = new int[parent.length];
        Arrays.fill(firstChild, -1);
        Deque<Integer> pending = new ArrayDeque<>();
        for (int g = parent.length - 1; g >= 0; g--) {
            if (joined[g]) {
                owner[g] = owner[parent[g]];
            } else if (parent[g] < 0) {
                pending.push(g);
            } else {
                sibling[g] = firstChild[owner[parent[g]]];
                firstChild[owner[parent[g]]] = g;
            }
            if (!joined[g]) {
                groups[g] = new int[pivots[g]];
            }
            Node node = nodes.get(g);
            pivots[owner[g]] -= node.pivots;
            System.arraycopy(node.variables, 0, groups[owner[g]], pivots[owner[g]], node.pivots);
        }
        List<int[]> order = new ArrayList<>();
        while (!pending.isEmpty()) {
            int g = pending.pop();
            order.add(groups[g]);
            for (int child = firstChild[g]; child >= 0; child = sibling[child]) {
                pending.push(child);
            }
        }
        Collections.reverse(order);
        return order;
    }
}
