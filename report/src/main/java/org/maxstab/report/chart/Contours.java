package org.maxstab.report.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Level sets of values on a grid, by marching squares.
 *
 * @param x the coordinates of the first index
 * @param y the coordinates of the second
 * @param values one for each node; one that is not a number lies below every level
 */
public record Contours(double[] x, double[] y, double[][] values) {
    /** An edge of the grid, from node (i, j) to the right or upward. */
    private record Edge(int i, int j, boolean upward) {
        // A record's own methods are linked on first use, which takes longer than drawing a plot.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Edge that && i == that.i && j == that.j && upward == that.upward;
        }

        @Override
        public int hashCode() {
            return 2 * (1021 * i + j) + (upward ? 1 : 0);
        }
    }

    /** Returns closed loops around the points whose value is at least the level. */
    public List<List<double[]>> above(double level) {
        Map<Edge, Edge> next = new LinkedHashMap<>();
        // A ring of cells outside the grid closes the loops along its border.
        boolean[] left = new boolean[y.length + 2];
        for (int i = -1; i < x.length; i++) {
            boolean[] right = new boolean[y.length + 2];
            for (int j = 0; i + 1 < x.length && j < y.length; j++) {
                right[j + 1] = values[i + 1][j] >= level;
            }
            for (int j = 0; j <= y.length; j++) {
                int corners = (left[j] ? 1 : 0) | (right[j] ? 2 : 0) | (right[j + 1] ? 4 : 0) | (left[j + 1] ? 8 : 0);
                if (corners != 0 && corners != 15) {
                    link(i, j - 1, corners, next);
                }
            }
            left = right;
        }
        List<List<double[]>> loops = new ArrayList<>();
        while (!next.isEmpty()) {
            List<double[]> loop = new ArrayList<>();
            for (Edge edge = next.keySet().iterator().next(); edge != null; edge = next.remove(edge)) {
                loop.add(crossing(edge, level));
            }
            loops.add(loop);
        }
        return loops;
    }

    /** Going round a cell anticlockwise, joins each edge that leaves the set to the next one that enters it. */
    private static void link(int i, int j, int corners, Map<Edge, Edge> next) {
        Edge[] sides = {new Edge(i, j, false), new Edge(i + 1, j, true), new Edge(i, j + 1, false), new Edge(i, j, true)
        };
        for (int side = 0; side < 4; side++) {
            if (isSet(corners, side) && !isSet(corners, side + 1)) {
                int entering = side + 1;
                while (!isSet(corners, entering + 1)) {
                    entering++;
                }
                next.put(sides[side], sides[entering % 4]);
            }
        }
    }

    private double[] crossing(Edge edge, double level) {
        int toI = edge.upward ? edge.i : edge.i + 1;
        int toJ = edge.upward ? edge.j + 1 : edge.j;
        double from = value(edge.i, edge.j);
        double to = value(toI, toJ);
        double share = Double.isFinite(from) && Double.isFinite(to) ? (level - from) / (to - from) : 0.5;
        return new double[] {between(x, edge.i, toI, share), between(y, edge.j, toJ, share)};
    }

    private double value(int i, int j) {
        return i < 0 || j < 0 || i >= x.length || j >= y.length ? Double.NaN : values[i][j];
    }

    private static double between(double[] nodes, int from, int to, double share) {
        double start = nodes[Math.max(from, 0)];
        return start + share * (nodes[Math.min(to, nodes.length - 1)] - start);
    }

    private static boolean isSet(int corners, int corner) {
        return (corners >> (corner % 4) & 1) != 0;
    }
}
