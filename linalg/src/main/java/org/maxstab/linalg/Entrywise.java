package org.maxstab.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;

/** Operations on matrices of any size, entry by entry, so that none is made dense. */
public final class Entrywise {
    private Entrywise() {}

    /** Returns M v, or M* v. */
    public static double[] apply(Matrix matrix, double[] v, boolean adjoint) {
        double[] product = new double[2 * (adjoint ? matrix.columns() : matrix.rows())];
        matrix.forEachNonzero((i, j, re, im) -> {
            int from = 2 * (adjoint ? i : j);
            int to = 2 * (adjoint ? j : i);
            double imaginary = adjoint ? -im : im;
            product[to] += re * v[from] - imaginary * v[from + 1];
            product[to + 1] += re * v[from + 1] + imaginary * v[from];
        });
        return product;
    }

    /** Adds a multiple of |M| |v| to the real parts of a vector. The rounding of M v is relative to that. */
    public static void addSizes(double[] sums, double factor, Matrix matrix, double[] v) {
        matrix.forEachNonzero((i, j, re, im) ->
                sums[2 * i] += factor * (Math.abs(re) + Math.abs(im)) * (Math.abs(v[2 * j]) + Math.abs(v[2 * j + 1])));
    }

    /** Returns an upper bound on the 2-norm of a matrix and of its moduli: the Frobenius norm, or the mean of the 1- and infinity-norms. */
    public static double normBound(Matrix matrix) {
        double[] rowSums = new double[matrix.rows()];
        double[] columnSums = new double[matrix.columns()];
        double[] squares = {0};
        matrix.forEachNonzero((i, j, re, im) -> {
            double modulus = im == 0 ? Math.abs(re) : Math.hypot(re, im);
            rowSums[i] += modulus;
            columnSums[j] += modulus;
            squares[0] += modulus * modulus;
        });
        double mean = Math.sqrt(Vectors.largest(rowSums)) * Math.sqrt(Vectors.largest(columnSums));
        double frobenius = squares[0] > Rounding.TINY ? Math.sqrt(squares[0]) : mean;
        return Math.min(mean, frobenius) * (1 + Rounding.unit(matrix.rows()));
    }

    /** Returns a matrix with zeros below it and beside it. */
    public static Matrix padded(Matrix matrix, int rows, int columns) {
        return blockDiagonal(matrix, Matrix.zero(rows - matrix.rows(), columns - matrix.columns()));
    }

    public static Matrix blockDiagonal(Matrix first, Matrix second) {
        if (second.rows() + second.columns() == 0) {
            return first;
        }
        Matrix.SparseBuilder sum = Matrix.sparse(first.rows() + second.rows(), first.columns() + second.columns());
        first.forEachNonzero(sum::add);
        second.forEachNonzero((i, j, re, im) -> sum.add(first.rows() + i, first.columns() + j, re, im));
        return sum.build();
    }

    /** Returns a family's sum for these coefficients. Each product f L R stands in a border, as [0 L; f R -I]. */
    public static Matrix bordered(Family family, ToDoubleFunction<Family.Term> coefficient) {
        List<Family.Term> terms = family.terms().stream()
                .filter(term -> coefficient.applyAsDouble(term) != 0)
                .toList();
        int size = family.size()
                + terms.stream()
                        .mapToInt(
                                term -> term.right() == null ? 0 : term.right().rows())
                        .sum();
        Matrix.SparseBuilder sum = Matrix.sparse(size, size);
        family.base().forEachNonzero(sum::add);
        int used = family.size();
        for (Family.Term term : terms) {
            double f = coefficient.applyAsDouble(term);
            int first = used;
            if (term.right() == null) {
                term.left().forEachNonzero((i, j, re, im) -> sum.add(i, j, f * re, f * im));
            } else {
                term.left().forEachNonzero((i, k, re, im) -> sum.add(i, first + k, re, im));
                term.right().forEachNonzero((k, j, re, im) -> sum.add(first + k, j, f * re, f * im));
                used += term.right().rows();
            }
        }
        IntStream.range(family.size(), size).forEach(k -> sum.add(k, k, -1, 0));
        return sum.build();
    }

    public static Matrix product(Matrix first, Matrix second) {
        record Entry(int row, double re, double im) {}
        List<List<Entry>> columns = Stream.<List<Entry>>generate(ArrayList::new)
                .limit(first.columns())
                .toList();
        first.forEachNonzero((i, k, re, im) -> columns.get(k).add(new Entry(i, re, im)));
        Matrix.SparseBuilder product = Matrix.sparse(first.rows(), second.columns());
        double[] column = new double[2 * first.rows()];
        BitSet filled = new BitSet();
        int[] current = {0};
        Runnable flush = () -> {
            filled.stream().forEach(i -> {
                product.add(i, current[0], column[2 * i], column[2 * i + 1]);
                Arrays.fill(column, 2 * i, 2 * i + 2, 0);
            });
            filled.clear();
        };
        second.forEachNonzero((k, j, re, im) -> {
            if (j != current[0]) {
                flush.run();
                current[0] = j;
            }
            for (Entry entry : columns.get(k)) {
                column[2 * entry.row] += entry.re * re - entry.im * im;
                column[2 * entry.row + 1] += entry.re * im + entry.im * re;
                filled.set(entry.row);
            }
        });
        flush.run();
        return product.build();
    }

    /** Returns a product without the entries that are below a fraction of what cancelled in them. */
    public static Matrix withoutRounding(List<Matrix> factors, double fraction) {
        Matrix product = factors.stream().reduce(Entrywise::product).orElseThrow();
        Matrix sizes = factors.stream()
                .map(Entrywise::moduli)
                .reduce(Entrywise::product)
                .orElseThrow();
        Matrix.SparseBuilder kept = Matrix.sparse(product.rows(), product.columns());
        product.forEachNonzero((i, j, re, im) -> {
            if (Math.abs(re) + Math.abs(im) > fraction * sizes.get(i, j).re()) {
                kept.add(i, j, re, im);
            }
        });
        return kept.build();
    }

    private static Matrix moduli(Matrix matrix) {
        Matrix.SparseBuilder moduli = Matrix.sparse(matrix.rows(), matrix.columns());
        matrix.forEachNonzero((i, j, re, im) -> moduli.add(i, j, Math.hypot(re, im), 0));
        return moduli.build();
    }

    /** Returns (A(x) - zE) v. */
    public static double[] apply(Family family, double[] x, Complex z, double[] v) {
        double[] sum = apply(family.base(), v, false);
        for (Family.Term term : family.terms()) {
            Matrix right = term.right();
            Vectors.addScaled(
                    sum,
                    term.coefficient().value(x),
                    apply(term.left(), right == null ? v : apply(right, v, false), false));
        }
        Vectors.addScaled(
                sum, -z.re(), -z.im(), family.e().map(e -> apply(e, v, false)).orElse(v));
        return sum;
    }

    /** Returns the sums of the moduli of what makes up (A(x) - zE) v, as real parts. */
    public static double[] sizes(Family family, double[] x, Complex z, double[] v) {
        double[] sums = new double[v.length];
        addSizes(sums, 1, family.base(), v);
        family.terms()
                .forEach(term -> addSizes(sums, Math.abs(term.coefficient().value(x)), term.left(), term.right(), v));
        addSizes(sums, z.abs(), family.e().orElseGet(() -> Matrix.identity(family.size())), v);
        return sums;
    }

    /** Adds a multiple of |L| |R| |v|, or without R of |L| |v|. */
    public static void addSizes(double[] sums, double factor, Matrix left, @Nullable Matrix right, double[] v) {
        double[] inner = right == null ? v : new double[2 * right.rows()];
        if (right != null) {
            addSizes(inner, 1, right, v);
        }
        addSizes(sums, factor, left, inner);
    }
}
