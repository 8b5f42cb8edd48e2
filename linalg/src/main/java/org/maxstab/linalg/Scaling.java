package org.maxstab.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxstab.Complex;

/**
 * An exact change of coordinates for a square pencil F - zG: a permutation to block upper triangular form, and powers of
 * two for the rows and the columns. It changes no eigenvalue and no transfer function, and leaves them as well
 * conditioned as units can. Without G it is a similarity.
 */
public final class Scaling {
    /** The original index of each new one, and where each diagonal block starts. */
    private final Graph.Lists blocks;

    private final int[] rowExponents;
    private final int[] columnExponents;

    private Scaling(Graph.Lists blocks, int[] rowExponents, int[] columnExponents) {
        this.blocks = blocks;
        this.rowExponents = rowExponents;
        this.columnExponents = columnExponents;
    }

    /** Returns the scaling that balances a pencil. Only the moduli of its entries matter. */
    public static Scaling of(Pencil pencil) {
        int n = pencil.rows();
        Native.finite(pencil.f().data());
        Graph graph = graphOf(pencil);
        int[] components = graph.components();
        int[] columns = Balancing.exponents(graph, components);
        int[] rows = new int[n];
        Dense g = pencil.g();
        for (int i = 0; i < n; i++) {
            int largest = g == null ? columns[i] : Integer.MIN_VALUE;
            for (int j = 0; g != null && j < n; j++) {
                largest = g.size(i, j) == 0 ? largest : Math.max(largest, Math.getExponent(g.size(i, j)) + columns[j]);
            }
            rows[i] = largest == Integer.MIN_VALUE ? 0 : -largest;
        }
        return new Scaling(
                Graph.Lists.of(components, n, Arrays.stream(components).max().orElse(-1) + 1), rows, columns);
    }

    /** Returns this scaling, weakened if need be so that no factor is beyond 2 to this power. */
    public Scaling limitedTo(int exponent) {
        double widest = Arrays.stream(columnExponents).map(Math::abs).max().orElse(0);
        if (widest <= exponent) {
            return this;
        }
        int[] columns = Arrays.stream(columnExponents)
                .map(p -> (int) (p * (exponent / widest)))
                .toArray();
        int[] rows = new int[columns.length];
        Arrays.setAll(rows, i -> rowExponents[i] + columnExponents[i] - columns[i]);
        return new Scaling(blocks, rows, columns);
    }

    /** Returns a matrix with a row for each equation, such as B, in the new coordinates. */
    public Dense rows(Dense matrix) {
        return moved(matrix, true, false);
    }

    /** Returns a matrix with a column for each state, such as C, in the new coordinates. */
    public Dense columns(Dense matrix) {
        return moved(matrix, false, true);
    }

    /** Returns a matrix like F in the new coordinates. */
    public Dense apply(Dense matrix) {
        return moved(matrix, true, true);
    }

    public Pencil apply(Pencil pencil) {
        return new Pencil(apply(pencil.f()), pencil.g() == null ? null : apply(pencil.g()));
    }

    /** Returns a left vector in the original coordinates. */
    public double[] originalLeft(double[] u) {
        return original(u, rowExponents);
    }

    /** Returns a right vector in the original coordinates. */
    public double[] originalRight(double[] v) {
        return original(v, columnExponents);
    }

    /** Returns the eigenvalues of a pencil in the new coordinates, block by block. */
    public List<Complex> eigenvalues(Pencil scaled) {
        List<Complex> values = new ArrayList<>();
        for (int k = 0; k + 1 < blocks.starts().length; k++) {
            int from = blocks.starts()[k];
            int size = blocks.starts()[k + 1] - from;
            Dense g = scaled.g();
            values.addAll(
                    size == 1 && g == null
                            ? List.of(scaled.f().get(from, from))
                            : FinitePart.eigenvalues(
                                    scaled.f().block(from, size, from, size),
                                    g == null ? null : g.block(from, size, from, size)));
        }
        return values;
    }

    /** With G, each equation is divided by G's diagonal, and G is weighted by the fastest rate that units cannot change. */
    private static Graph graphOf(Pencil pencil) {
        int n = pencil.rows();
        Dense f = pencil.f();
        Dense g = pencil.g();
        double[] pivots = new double[n];
        Arrays.setAll(pivots, i -> g == null || g.size(i, i) == 0 ? 1 : g.size(i, i));
        double rate = 0;
        for (int j = 0; g != null && j < n; j++) {
            for (int i = 0; i <= j; i++) {
                rate = Math.max(rate, Math.sqrt(f.size(i, j) / pivots[i]) * Math.sqrt(f.size(j, i) / pivots[j]));
            }
        }
        Graph graph = new Graph(n, n * n);
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                double mass = g == null || i == j ? 0 : (rate > 0 ? rate : 1) * g.size(i, j);
                graph.add(i, j, (f.size(i, j) + mass) / pivots[i]);
            }
        }
        return graph;
    }

    private Dense moved(Dense matrix, boolean rows, boolean columns) {
        Dense moved = new Dense(matrix.rows(), matrix.columns());
        for (int j = 0; j < matrix.columns(); j++) {
            int column = columns ? blocks.members()[j] : j;
            for (int i = 0; i < matrix.rows(); i++) {
                int row = rows ? blocks.members()[i] : i;
                int exponent = (rows ? rowExponents[row] : 0) + (columns ? columnExponents[column] : 0);
                moved.set(
                        i,
                        j,
                        Math.scalb(matrix.re(row, column), exponent),
                        Math.scalb(matrix.im(row, column), exponent));
            }
        }
        return moved;
    }

    private double[] original(double[] vector, int[] exponents) {
        double[] original = new double[vector.length];
        for (int k = 0; k < vector.length; k++) {
            int index = blocks.members()[k / 2];
            original[2 * index + k % 2] = Math.scalb(vector[k], exponents[index]);
        }
        return original;
    }
}
