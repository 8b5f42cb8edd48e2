package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.Memory;

/**
 * A family's terms, sorted into those of low rank, which add up to U K(x) W* and are never formed, and the sparse ones,
 * which are factored with A0. The columns of U and W are the terms' own, each kept once.
 */
public final class Terms {
    /** A product of two matrices is formed only if it has more inner columns than this. */
    private static final int MAX_PRODUCT_RANK = 32;

    /** A single matrix counts as of low rank if it has at most this many columns that are not zero. */
    private static final int MAX_MATRIX_RANK = 2;

    /** What the builder of a sparse matrix needs for one entry, at its peak. */
    private static final int BYTES_PER_PRODUCT = 100;

    /** The term f(x) u w* of rank one, with u and w as columns of U and W. */
    public record Piece(Coefficient coefficient, int left, int right) {}

    /** The term f(x) M. */
    public record Scaled(Coefficient coefficient, Matrix matrix) {}

    public final List<Piece> pieces = new ArrayList<>();
    public final List<Scaled> sparse = new ArrayList<>();
    public final Dense left; // U.
    public final Dense right; // W.

    public Terms(Family family) {
        int n = family.size();
        List<double[]> lefts = new ArrayList<>();
        List<double[]> rights = new ArrayList<>();
        for (Family.Term term : family.terms()) {
            Matrix first = term.left();
            Matrix second = term.right();
            if (!hasLowRank(term)) {
                sparse.add(new Scaled(term.coefficient(), second == null ? first : product(first, second)));
                continue;
            }
            for (int k : usedColumns(first)) {
                double[] row = line(second == null ? Matrix.identity(n) : second, k, true);
                pieces.add(new Piece(term.coefficient(), place(lefts, line(first, k, false)), place(rights, row)));
            }
            Memory.requireHeap("the inputs and outputs of " + n + " states", 32.0 * n * (lefts.size() + rights.size()));
        }
        left = Dense.ofColumns(n, lefts);
        right = Dense.ofColumns(n, rights);
    }

    /** Returns at least the number of nonzero entries that the sparse terms have, without forming any. */
    public static double sparseEntries(Family family) {
        double entries = 0;
        for (Family.Term term : family.terms()) {
            Matrix second = term.right();
            if (second == null) {
                entries += term.left().nonzeros();
            } else if (!hasLowRank(term)) {
                entries += products(term.left(), second);
            }
        }
        return entries;
    }

    public static boolean haveLowRank(Family family) {
        return family.terms().stream().allMatch(Terms::hasLowRank);
    }

    private static boolean hasLowRank(Family.Term term) {
        return usedColumns(term.left()).length <= (term.right() == null ? MAX_MATRIX_RANK : MAX_PRODUCT_RANK);
    }

    /** Returns K(x). */
    public Dense gain(double[] x) {
        Dense gain = new Dense(left.columns(), right.columns());
        for (Piece piece : pieces) {
            gain.set(piece.left, piece.right, gain.re(piece.left, piece.right) + piece.coefficient.value(x), 0);
        }
        return gain;
    }

    /** Returns an upper bound on the norm of U K W*, and of the product of their moduli. */
    public double normBound(Dense gain) {
        double[] lefts = left.columnNorms();
        double[] rights = right.columnNorms();
        double sum = 0;
        for (int i = 0; i < lefts.length; i++) {
            for (int j = 0; j < rights.length; j++) {
                sum += Math.abs(gain.re(i, j)) * lefts[i] * rights[j];
            }
        }
        return sum;
    }

    private static int place(List<double[]> known, double[] vector) {
        for (int k = 0; k < known.size(); k++) {
            if (Arrays.equals(known.get(k), vector)) {
                return k;
            }
        }
        known.add(vector);
        return known.size() - 1;
    }

    private static int[] usedColumns(Matrix matrix) {
        boolean[] used = new boolean[matrix.columns()];
        matrix.forEachNonzero((i, j, re, im) -> used[j] = true);
        return IntStream.range(0, used.length).filter(j -> used[j]).toArray();
    }

    /** Returns a column of a matrix, or of its adjoint. */
    private static double[] line(Matrix matrix, int column, boolean adjoint) {
        double[] v = new double[2 * (adjoint ? matrix.columns() : matrix.rows())];
        matrix.forEachNonzero((i, j, re, im) -> {
            if ((adjoint ? i : j) == column) {
                v[2 * (adjoint ? j : i)] = re;
                v[2 * (adjoint ? j : i) + 1] = adjoint ? 0 - im : im;
            }
        });
        return v;
    }

    private static double products(Matrix first, Matrix second) {
        int[] counts = new int[first.columns()];
        double[] products = {0};
        first.forEachNonzero((i, k, re, im) -> counts[k]++);
        second.forEachNonzero((k, j, re, im) -> products[0] += counts[k]);
        return products[0];
    }

    private static Matrix product(Matrix first, Matrix second) {

        Memory.requireHeap("a term of high rank", BYTES_PER_PRODUCT * products(first, second));
        return Entrywise.product(first, second);
    }
}
