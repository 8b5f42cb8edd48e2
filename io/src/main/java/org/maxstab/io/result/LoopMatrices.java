package org.maxstab.io.result;

import java.util.LinkedHashMap;
import java.util.Map;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;

/** The matrix A(x) = S + UV of a family at one point: S sums the whole terms, and UV those given as products. */
final class LoopMatrices {
    /** A sparse loop is formed only if the products add at most this many entries, or as many as S has. */
    private static final long MAX_FILL = 250_000;

    private final Family family;
    private final double[] x;
    private final Matrix u;
    /** The transpose of V, whose rows are then stored one after another. */
    private final Matrix vTransposed;

    LoopMatrices(Family family, double[] x) {
        this.family = family;
        this.x = x;
        int rank = family.terms().stream()
                .mapToInt(term -> term.right() == null ? 0 : term.left().columns())
                .sum();
        Matrix.SparseBuilder left = Matrix.sparse(family.size(), rank);
        Matrix.SparseBuilder right = Matrix.sparse(family.size(), rank);
        int used = 0;
        for (Family.Term term : family.terms()) {
            Matrix factor = term.right();
            if (factor != null) {
                int first = used;
                visitScaled(term, (i, j, re, im) -> left.add(i, first + j, re, im));
                factor.forEachNonzero((i, j, re, im) -> right.add(j, first + i, re, im));
                used += factor.rows();
            }
        }
        this.u = left.build();
        this.vTransposed = right.build();
    }

    /** Returns Acl; or, where that would fill a sparse matrix, A0, U and V with Acl = A0 + UV. Also Ecl, if given. */
    Map<String, Matrix> variables() {
        Map<String, Matrix> variables = new LinkedHashMap<>();
        if (!isSparse()) {
            variables.put("Acl", dense());
        } else if (fill() <= Math.max(MAX_FILL, family.base().nonzeros())) {
            Matrix.SparseBuilder sum = Matrix.sparse(family.size(), family.size());
            visitWholeTerms(sum::add);
            visitProducts(sum::add);
            variables.put("Acl", sum.build());
        } else {
            Matrix.SparseBuilder sum = Matrix.sparse(family.size(), family.size());
            visitWholeTerms(sum::add);
            Matrix.SparseBuilder v = Matrix.sparse(u.columns(), family.size());
            vTransposed.forEachNonzero((i, j, re, im) -> v.add(j, i, re, im));
            variables.put("A0", sum.build());
            variables.put("U", u);
            variables.put("V", v.build());
        }
        family.e().ifPresent(mass -> variables.put("Ecl", mass));
        return variables;
    }

    private boolean isSparse() {
        return family.base().isSparse()
                && family.terms().stream()
                        .allMatch(term -> term.right() != null || term.left().isSparse());
    }

    private Matrix dense() {
        int n = family.size();
        double[] real = new double[n * n];
        double[] imaginary = new double[n * n];
        Matrix.Visitor add = (i, j, re, im) -> {
            real[i + j * n] += re;
            imaginary[i + j * n] += im;
        };
        visitWholeTerms(add);
        visitProducts(add);
        return Matrix.ofColumns(n, n, real, imaginary);
    }

    private long fill() {
        int[] heights = new int[u.columns()];
        u.forEachNonzero((i, k, re, im) -> heights[k]++);
        long[] fill = {0};
        vTransposed.forEachNonzero((j, k, re, im) -> fill[0] += heights[k]);
        return fill[0];
    }

    private void visitWholeTerms(Matrix.Visitor visitor) {
        family.base().forEachNonzero(visitor);
        family.terms().stream().filter(term -> term.right() == null).forEach(term -> visitScaled(term, visitor));
    }

    private void visitProducts(Matrix.Visitor visitor) {
        CompressedColumns columns = CompressedColumns.of(u);
        vTransposed.forEachNonzero((j, k, re, im) -> {
            for (int p = columns.start()[k]; p < columns.start()[k + 1]; p++) {
                Complex product = new Complex(columns.re()[p], columns.im()[p]).times(new Complex(re, im));
                visitor.visit(columns.row()[p], j, product.re(), product.im());
            }
        });
    }

    private void visitScaled(Family.Term term, Matrix.Visitor visitor) {
        double factor = term.coefficient().value(x);
        term.left().forEachNonzero((i, j, re, im) -> visitor.visit(i, j, factor * re, factor * im));
    }
}
