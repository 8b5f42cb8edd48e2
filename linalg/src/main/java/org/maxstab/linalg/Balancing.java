package org.maxstab.linalg;

import java.util.Arrays;
import java.util.OptionalInt;

/**
 * Finds the diagonal similarity under which the moduli inside each irreducible block have the least sum. That minimum is
 * unique, so it does not depend on the units that the matrix came in.
 *
 * <p>Osborne's sweeps, which LAPACK uses, do nothing for a graded chain, where each row is in balance with its column.
 * So where they are slow, Newton's method takes over. Its Hessian is the Laplacian of the graph.
 */
public final class Balancing {
    private static final int SWEEPS = 8;
    private static final int MAX_NEWTON_STEPS = 60;

    /** Newton's method ends once no logarithm moves by more than this, which is lost in rounding to a power of two. */
    private static final double SETTLED = 0.2;

    /** Conjugate gradients end at this fraction of the first squared residual. */
    private static final double SQUARED_RESIDUAL = 1e-8;

    /** The most visits to edges that conjugate gradients make in all: a few seconds' work. */
    private static final double MAX_WORK = 2e9;

    private final Graph graph;
    private final int size;
    private final int[] components;
    private final Graph.Lists outgoing;
    private final Graph.Lists incoming;

    /** The scaled weights; 0 for loops and for edges between components. */
    private final double[] weights;

    private final double[] logarithms;
    private double work;

    private Balancing(Graph graph, int[] components) {
        this.graph = graph;
        this.components = components;
        size = graph.size();
        outgoing = graph.outgoing();
        incoming = graph.incoming();
        logarithms = new double[size];
        weights = new double[graph.edges()];
        for (int e = 0; e < weights.length; e++) {
            weights[e] = isInside(e) && graph.from(e) != graph.to(e) ? graph.weight(e) : 0;
        }
    }

    /** Returns the exponents p with which entry (i, j) is to be multiplied by 2^(p_j - p_i). */
    public static int[] exponents(Graph graph, int[] components) {
        Balancing balancing = new Balancing(graph, components);
        boolean settled = false;
        for (int sweep = 0; sweep < SWEEPS && !settled; sweep++) {
            settled = balancing.sweep();
        }
        for (int step = 0; step < MAX_NEWTON_STEPS && !settled; step++) {
            settled = balancing.newtonStep() || balancing.sweep();
        }
        return balancing.rounded();
    }

    /** Balances each node in turn, and returns whether even the moves added up along a chain would be small. */
    private boolean sweep() {
        double moves = 0;
        for (int node = 0; node < size; node++) {
            double row = sum(outgoing, node);
            double column = sum(incoming, node);
            if (row > 0 && column > 0) {
                double factor = Math.sqrt(row) / Math.sqrt(column);
                scale(outgoing, node, 1 / factor);
                scale(incoming, node, factor);
                double move = Math.log(factor);
                logarithms[node] += move;
                moves += Math.abs(move);
            }
        }
        return moves * size < 1;
    }

    /** Takes a step of the best length among the powers of two, and returns whether it was small. */
    private boolean newtonStep() {
        double[] step = newtonDirection();
        double length = 1;
        while (change(step, 2 * length) < change(step, length)) {
            length *= 2;
        }
        double longest = Vectors.largest(step);
        while (length * longest > SETTLED && !(change(step, length) < 0)) {
            length /= 2;
        }
        if (!(length * longest > SETTLED && Double.isFinite(longest))) {
            return true;
        }
        for (int e = 0; e < weights.length; e++) {
            weights[e] += change(e, step, length);
        }
        Vectors.addScaled(logarithms, length, step);
        return false;
    }

    /** Solves with the Laplacian by conjugate gradients, with its diagonal as the preconditioner. */
    private double[] newtonDirection() {
        double[] residual = new double[size];
        double[] degrees = new double[size];
        for (int node = 0; node < size; node++) {
            double row = sum(outgoing, node);
            double column = sum(incoming, node);
            residual[node] = row - column;
            degrees[node] = row + column + Double.MIN_NORMAL;
        }
        double[] step = new double[size];
        double[] search = new double[size];
        double first = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 2 * size && work < MAX_WORK; k++, work += weights.length) {
            double square = 0;
            for (int i = 0; i < size; i++) {
                square += residual[i] * (residual[i] / degrees[i]);
            }
            first = k == 0 ? square : first;
            if (!(square > SQUARED_RESIDUAL * first)) {
                break;
            }
            for (int i = 0; i < size; i++) {
                search[i] = residual[i] / degrees[i] + square / previous * search[i];
            }
            double[] product = laplacianTimes(search);
            double length = square / Vectors.realDot(search, product);
            Vectors.addScaled(step, length, search);
            Vectors.addScaled(residual, -length, product);
            previous = square;
        }
        return step;
    }

    private double[] laplacianTimes(double[] v) {
        double[] product = new double[size];
        for (int e = 0; e < weights.length; e++) {
            double flow = weights[e] * (v[graph.from(e)] - v[graph.to(e)]);
            product[graph.from(e)] += flow;
            product[graph.to(e)] -= flow;
        }
        return product;
    }

    private double change(double[] step, double length) {
        double sum = 0;
        for (int e = 0; e < weights.length; e++) {
            sum += change(e, step, length);
        }
        return sum;
    }

    private double change(int edge, double[] step, double length) {
        return weights[edge] == 0
                ? 0
                : weights[edge] * Math.expm1(length * (step[graph.to(edge)] - step[graph.from(edge)]));
    }

    /** Rounds to powers of two, and shifts each component until the largest edge into it is like its own largest. */
    private int[] rounded() {
        int[] exponents = new int[size];
        Arrays.setAll(exponents, node -> (int) Math.round(logarithms[node] / Math.log(2)));
        int count = Arrays.stream(components).max().orElse(-1) + 1;
        Graph.Lists blocks = Graph.Lists.of(components, size, count);
        int own = 0;
        for (int block = 0; block < count && count > 1; block++) {
            int[] nodes = Arrays.copyOfRange(blocks.members(), blocks.starts()[block], blocks.starts()[block + 1]);
            own = largestExponent(nodes, exponents, true).orElse(own);
            int shift = own - largestExponent(nodes, exponents, false).orElse(own);
            Arrays.stream(nodes).forEach(node -> exponents[node] += shift);
        }
        return exponents;
    }

    /** Returns the scaled exponent of the largest edge that ends at these nodes, from inside or from outside. */
    private OptionalInt largestExponent(int[] nodes, int[] exponents, boolean inside) {
        int largest = Integer.MIN_VALUE;
        for (int node : nodes) {
            for (int k = incoming.starts()[node]; k < incoming.starts()[node + 1]; k++) {
                int e = incoming.members()[k];
                if (isInside(e) == inside) {
                    largest = Math.max(
                            largest, Math.getExponent(graph.weight(e)) + exponents[node] - exponents[graph.from(e)]);
                }
            }
        }
        return largest == Integer.MIN_VALUE ? OptionalInt.empty() : OptionalInt.of(largest);
    }

    private boolean isInside(int edge) {
        return components[graph.from(edge)] == components[graph.to(edge)];
    }

    private double sum(Graph.Lists lists, int node) {
        double sum = 0;
        for (int k = lists.starts()[node]; k < lists.starts()[node + 1]; k++) {
            sum += weights[lists.members()[k]];
        }
        return sum;
    }

    private void scale(Graph.Lists lists, int node, double factor) {
        for (int k = lists.starts()[node]; k < lists.starts()[node + 1]; k++) {
            weights[lists.members()[k]] *= factor;
        }
    }
}
