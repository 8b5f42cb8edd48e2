package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/** Products with the matrices of a large family, in its own coordinates, and bounds on their norms. */
public final class Operators implements AutoCloseable {
    private final Family family;
    private final List<Operator> all = new ArrayList<>();
    private final Operator base;
    private final @Nullable Operator mass;
    private final List<Term> terms = new ArrayList<>();

    /** The term f(x) L R, or f(x) L if R is null. */
    public record Term(
            Coefficient coefficient,
            Operator left,
            @Nullable Operator right) {
        /** Returns the term's matrix times each v. */
        public List<double[]> apply(List<double[]> vectors) {
            return left.apply(right == null ? vectors : right.apply(vectors));
        }

        /** Returns the adjoint of the term's matrix times each u. */
        public List<double[]> applyAdjoint(List<double[]> vectors) {
            return right == null ? left.applyAdjoint(vectors) : right.applyAdjoint(left.applyAdjoint(vectors));
        }

        Term transposed() {
            return right == null
                    ? new Term(coefficient, left.transposed(), null)
                    : new Term(coefficient, right.transposed(), left.transposed());
        }

        public double normBound() {
            return left.normBound() * (right == null ? 1 : right.normBound());
        }
    }

    public Operators(Family family) {
        this.family = family;
        base = owned(family.base());
        mass = family.e().map(this::owned).orElse(null);
        for (Family.Term term : family.terms()) {
            Operator right = term.right() == null ? null : owned(term.right());
            terms.add(new Term(term.coefficient(), owned(term.left()), right));
        }
    }

    public Family family() {
        return family;
    }

    public int size() {
        return family.size();
    }

    public Operator base() {
        return base;
    }

    /** Returns E, or null for the identity. */
    public @Nullable Operator mass() {
        return mass;
    }

    public List<Term> terms() {
        return terms;
    }

    public boolean isReal() {
        return isReal(family);
    }

    public static boolean isReal(Family family) {
        return Stream.concat(
                        Stream.concat(Stream.of(family.base()), family.e().stream()),
                        family.terms().stream().flatMap(term -> Stream.of(term.left(), term.right())))
                .noneMatch(matrix -> matrix != null && matrix.isComplex());
    }

    /** Returns A(x) v for each v. */
    public List<double[]> apply(double[] x, List<double[]> vectors) {
        List<double[]> sums = base.apply(vectors);
        terms.forEach(term -> addAll(sums, term.coefficient().value(x), term.apply(vectors)));
        return sums;
    }

    /** Returns (A(x) - zE) v. */
    public double[] apply(double[] x, Complex z, double[] v) {
        double[] result = apply(x, List.of(v)).get(0);
        Vectors.addScaled(result, -z.re(), -z.im(), applyMass(v));
        return result;
    }

    /** Returns (A(x) - zE) v, or the product with the adjoint. */
    public double[] apply(double[] x, Complex z, double[] v, boolean adjoint) {
        return adjoint ? applyAdjoint(x, z, v) : apply(x, z, v);
    }

    /** Returns (A(x) - zE)* u. */
    double[] applyAdjoint(double[] x, Complex z, double[] u) {
        List<double[]> sums = base.applyAdjoint(List.of(u));
        terms.forEach(term -> addAll(sums, term.coefficient().value(x), term.applyAdjoint(List.of(u))));
        Vectors.addScaled(sums.get(0), -z.re(), z.im(), applyMassAdjoint(u));
        return sums.get(0);
    }

    /** Returns E* u, as a new array. */
    public double[] applyMassAdjoint(double[] u) {
        return mass == null ? u.clone() : mass.applyAdjoint(List.of(u)).get(0);
    }

    /** Returns E v, as a new array. */
    public double[] applyMass(double[] v) {
        return mass == null ? v.clone() : mass.apply(List.of(v)).get(0);
    }

    /** Returns the gradient of Re(u* A(x) v) in x. */
    public double[] gradient(double[] x, double[] u, double[] v) {
        double[] gradient = new double[x.length];
        for (Term term : terms) {
            double weight = Vectors.realDot(u, term.apply(List.of(v)).get(0));
            Vectors.addScaled(gradient, weight, term.coefficient().gradient(x));
        }
        return gradient;
    }

    /** Returns an upper bound on the norm of A(x). */
    public double normBound(double[] x) {
        double norm = base.normBound();
        for (Term term : terms) {
            norm += Math.abs(term.coefficient().value(x)) * term.normBound();
        }
        return norm;
    }

    /** Returns an upper bound on the norm of E. */
    public double massNorm() {
        return mass == null ? 1 : mass.normBound();
    }

    /** Returns how far rounding may move a singular value of A(x) - zE. */
    public double roundingFloor(double[] x, Complex z) {
        return Rounding.floor(size(), normBound(x) + z.abs() * massNorm());
    }

    @Override
    public void close() {
        all.forEach(Operator::close);
    }

    private Operator owned(Matrix matrix) {
        all.add(new Operator(matrix));
        return all.get(all.size() - 1);
    }

    private static void addAll(List<double[]> sums, double factor, List<double[]> parts) {
        for (int k = 0; k < sums.size(); k++) {
            Vectors.addScaled(sums.get(k), factor, parts.get(k));
        }
    }
}
