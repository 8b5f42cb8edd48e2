package org.maxstab.report.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.maxstab.spi.Budget;

/**
 * A function of two variables on a fine grid. The grid is refined by halving. Each round samples the cells that are
 * least well described by their corners first, and interpolates whatever there is no time for.
 */
public final class Grid {
    private static final int CELLS = 256;

    /** The side of the cells that are sampled first. */
    private static final int COARSEST = 64;

    /** Cells of this side or less are a few pixels wide. They are split only along the edge of a region. */
    private static final int FINE = 2;

    /** After this share of the time, only those edges are refined further. */
    private static final double INTERIOR_SHARE = 0.65;

    private record Cell(int i, int j, boolean isOnEdge, double roughness) {}

    private final Function<double[], Sample> function;
    private final double[] x;
    private final double[] y;
    private final double[][] values = new double[CELLS + 1][CELLS + 1];
    private final double[][] unstable = new double[CELLS + 1][CELLS + 1];
    private final boolean[][] sampled = new boolean[CELLS + 1][CELLS + 1];
    private int samples;

    /** Lays a grid over a rectangle, with one of its first nodes at a given point. */
    public Grid(Function<double[], Sample> function, double[] lower, double[] upper, double[] node) {
        this.function = function;
        x = nodes(lower[0], upper[0], node[0]);
        y = nodes(lower[1], upper[1], node[1]);
    }

    /**
     * Fills the grid, and returns false if the time did not even suffice for the coarsest one.
     *
     * @param isCheap whether to finish the coarsest one even if time is up
     */
    public boolean fill(Budget budget, boolean isCheap) {
        for (int i = 0; i <= CELLS; i += COARSEST) {
            for (int j = 0; j <= CELLS; j += COARSEST) {
                if (!isCheap && !budget.remains()) {
                    return false;
                }
                sample(i, j);
            }
        }
        Budget interior = budget.atMost(INTERIOR_SHARE * budget.secondsLeft());
        for (int side = COARSEST; side > 1; side /= 2) {
            halve(side, budget, side == COARSEST ? budget : interior);
        }
        return true;
    }

    /** Returns the coordinates of the first index. */
    public double[] x() {
        return x;
    }

    /** Returns the coordinates of the second index. */
    public double[] y() {
        return y;
    }

    /** Returns the values at the nodes. */
    public double[][] values() {
        return values;
    }

    /** Returns 1 at the unstable nodes, 0 at the others, and a fraction where that was interpolated. */
    public double[][] instability() {
        return unstable;
    }

    /** Returns how many nodes were computed and not interpolated. */
    public int samples() {
        return samples;
    }

    private void halve(int side, Budget budget, Budget interior) {
        int half = side / 2;
        List<Cell> cells = new ArrayList<>();
        for (int i = 0; i < CELLS && budget.remains(); i += side) {
            boolean everywhere = side > FINE && interior.remains();
            for (int j = 0; j < CELLS; j += side) {
                boolean onEdge = isOnEdge(i, j, side);
                if (onEdge || everywhere) {
                    cells.add(new Cell(i, j, onEdge, roughness(i, j, side)));
                }
            }
        }
        for (int i = 0; i <= CELLS; i += half) {
            for (int j = i % side == 0 ? half : 0; j <= CELLS; j += i % side == 0 ? side : half) {
                interpolate(i, j, i % side, j % side);
            }
        }
        cells.sort(Comparator.comparing(Cell::isOnEdge)
                .thenComparingDouble(Cell::roughness)
                .reversed());
        for (Cell cell : cells) {
            for (int k = 0; k < 9 && (cell.isOnEdge ? budget : interior).remains(); k++) {
                sample(cell.i + half * (k / 3), cell.j + half * (k % 3));
            }
        }
    }

    private boolean isOnEdge(int i, int j, int side) {
        int kind = kind(i, j);
        return kind != kind(i + side, j) || kind != kind(i, j + side) || kind != kind(i + side, j + side);
    }

    private int kind(int i, int j) {
        return Double.isNaN(values[i][j]) ? 2 : unstable[i][j] > 0.5 ? 1 : 0;
    }

    /** Returns the largest second difference at a corner, relative to the values there. */
    private double roughness(int i, int j, int side) {
        double roughness = 0;
        for (int k = 0; k < 4; k++) {
            int a = i + side * (k / 2);
            int b = j + side * (k % 2);
            int across = Math.max(side, Math.min(CELLS - side, a));
            int up = Math.max(side, Math.min(CELLS - side, b));
            double bend = bend(values[across - side][b], values[across][b], values[across + side][b])
                    + bend(values[a][up - side], values[a][up], values[a][up + side]);
            roughness = Math.max(roughness, bend);
        }
        return roughness;
    }

    private static double bend(double before, double middle, double after) {
        double bend = Math.abs(before - 2 * middle + after) / (Math.abs(before) + Math.abs(middle) + Math.abs(after));
        return Double.isNaN(bend) ? 0 : bend;
    }

    private void interpolate(int i, int j, int across, int up) {
        double sum = 0;
        double instability = 0;
        int finite = 0;
        for (int k = 0; k < 4; k++) {
            int a = k < 2 ? i - across : i + across;
            int b = k % 2 == 0 ? j - up : j + up;
            instability += unstable[a][b] / 4;
            if (Double.isFinite(values[a][b])) {
                sum += values[a][b];
                finite++;
            } else {
                values[i][j] = values[a][b];
            }
        }
        unstable[i][j] = instability;
        if (finite >= 2 || (finite == 1 && instability > 0)) {
            values[i][j] = sum / finite;
        }
    }

    private void sample(int i, int j) {
        if (!sampled[i][j]) {
            Sample sample = function.apply(new double[] {x[i], y[j]});
            values[i][j] = sample.value();
            unstable[i][j] = sample.isUnstable() ? 1 : 0;
            sampled[i][j] = true;
            samples++;
        }
    }

    /** Spaces the nodes evenly on each side of the given one, so that even a tiny stable region around it is seen. */
    private static double[] nodes(double low, double high, double given) {
        int step = COARSEST / 2;
        int nearest = step * (int) Math.round((given - low) / (high - low) * CELLS / step);
        int at = given <= low ? 0 : given >= high ? CELLS : Math.max(step, Math.min(CELLS - step, nearest));
        double[] nodes = new double[CELLS + 1];
        Arrays.setAll(
                nodes,
                k -> k == at
                        ? given
                        : k < at ? low + (given - low) * k / at : high - (high - given) * (CELLS - k) / (CELLS - at));
        return nodes;
    }
}
