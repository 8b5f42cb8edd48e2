package org.maxstab.model.dense;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Scaling;
import org.maxstab.linalg.Vectors;

/**
 * The small dense pencils F(x) - zG with F(x) = base + the sum of f_j(x) F_j: a whole family, or its restriction to a
 * subspace, which is tall. The matrices are never changed.
 *
 * @param dimension the number of parameters
 * @param g G, or null for the identity on top of zeros
 */
public record PencilFamily(
        int dimension,
        Dense base,
        List<Term> terms,
        @Nullable Dense g) {
    /** The term f(x) L R, or f(x) L if R is null. */
    public record Term(
            Coefficient coefficient, Dense left, @Nullable Dense right) {
        /** Returns the term's matrix, which must not be changed. */
        public Dense matrix() {
            return right == null ? left : left.times(right);
        }

        public double normBound() {
            return left.normBound() * (right == null ? 1 : right.normBound());
        }

        /** Returns the term's matrix times v. */
        public double[] apply(double[] v) {
            return left.apply(right == null ? v : right.apply(v));
        }

        Term transpose() {
            return right == null
                    ? new Term(coefficient, left.transpose(), null)
                    : new Term(coefficient, right.transpose(), left.transpose());
        }

        void addTo(Dense sum, double factor) {
            if (right == null || left.columns() > 2) {
                sum.addScaled(factor, 0, matrix());
                return;
            }
            double[] target = sum.data();
            double[] column = left.data();
            int height = 2 * left.rows();
            for (int k = 0; k < left.columns(); k++) {
                for (int j = 0; j < right.columns(); j++) {
                    double re = factor * right.re(k, j);
                    double im = factor * right.im(k, j);
                    for (int i = 0; i < height && (re != 0 || im != 0); i += 2) {
                        target[j * height + i] += column[k * height + i] * re - column[k * height + i + 1] * im;
                        target[j * height + i + 1] += column[k * height + i] * im + column[k * height + i + 1] * re;
                    }
                }
            }
        }
    }

    public static PencilFamily of(Family family) {
        List<Term> terms = family.terms().stream()
                .map(term -> new Term(
                        term.coefficient(),
                        Dense.of(term.left()),
                        term.right() == null ? null : Dense.of(term.right())))
                .toList();
        Dense g = family.e().map(Dense::of).orElse(null);
        return new PencilFamily(family.parameters().size(), Dense.of(family.base()), terms, g);
    }

    public int rows() {
        return base.rows();
    }

    public int columns() {
        return base.columns();
    }

    public boolean isSquare() {
        return rows() == columns();
    }

    public boolean isAffine() {
        return terms.stream().allMatch(term -> term.coefficient().isAffine());
    }

    public boolean isReal() {
        return base.isReal()
                && (g == null || g.isReal())
                && terms.stream().allMatch(t -> t.matrix().isReal());
    }

    /** Returns the family of transposes of a square family, which has the same singular values. */
    public PencilFamily transpose() {
        List<Term> transposed = terms.stream().map(Term::transpose).toList();
        return new PencilFamily(dimension, base.transpose(), transposed, g == null ? null : g.transpose());
    }

    /** Returns a square family in other coordinates. */
    public PencilFamily scaled(Scaling scaling) {
        List<Term> moved = terms.stream()
                .map(term -> term.right() == null
                        ? new Term(term.coefficient(), scaling.apply(term.left()), null)
                        : new Term(term.coefficient(), scaling.rows(term.left()), scaling.columns(term.right())))
                .toList();
        return new PencilFamily(dimension, scaling.apply(base), moved, g == null ? null : scaling.apply(g));
    }

    public Pencil at(double[] x) {
        Dense f = base.copy();
        for (Term term : terms) {
            term.addTo(f, term.coefficient().value(x));
        }
        return new Pencil(f, g);
    }

    /** Returns, for each entry of F(x), the sum of the moduli of its summands. Its rounding is relative to that. */
    public Dense sizes(double[] x) {
        Dense sum = base.moduli();
        for (Term term : terms) {
            new Term(
                            term.coefficient(),
                            term.left().moduli(),
                            term.right() == null ? null : term.right().moduli())
                    .addTo(sum, Math.abs(term.coefficient().value(x)));
        }
        return sum;
    }

    /** Returns how far rounding may move a singular value of F(x) - zG, that of forming F(x) included. */
    public double roundingFloor(double[] x, Complex z) {
        double size = base.normBound() + z.abs() * (g == null ? 1 : g.normBound());
        for (Term term : terms) {
            size += Math.abs(term.coefficient().value(x)) * term.normBound();
        }
        return Rounding.floor(rows(), size);
    }

    /** Returns the gradient of Re(u* F(x) v) in x: that of a singular value, for its unit vectors. */
    public double[] gradient(double[] x, double[] u, double[] v) {
        double[] gradient = new double[dimension];
        for (Term term : terms) {
            Vectors.addScaled(
                    gradient,
                    Vectors.realDot(u, term.apply(v)),
                    term.coefficient().gradient(x));
        }
        return gradient;
    }
}
