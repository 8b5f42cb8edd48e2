package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/** Products with the matrices of a large family, in its own coordinates, and bounds on their norms. */
public final class Operators implements AutoCloseable {
    private final Family family;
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

        public double normBound() {
            return left.normBound() * (right == null ? 1 : right.normBound());
        }
    }

    public Operators(Family family) {
        this.family = family;
        base = Operator.of(family.base());
        mass = family.e().map(Operator::of).orElse(null);
        for (Family.Term term : family.terms()) {
            Operator right = term.right() == null ? null : Operator.of(term.right());
            terms.add(new Term(term.coefficient(), Operator.of(term.left()), right));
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
        return !base.matrix().isComplex()
                && (mass == null || !mass.matrix().isComplex())
                && family.terms().stream()
                        .noneMatch(term -> term.left().isComplex()
                                || (term.right() != null && term.right().isComplex()));
    }

    /** Returns A(x) v for each v. */
    public List<double[]> apply(double[] x, List<double[]> vectors) {
        List<double[]> sums = base.apply(vectors);
        terms.forEach(term -> addAll(sums, term.coefficient().value(x), term.apply(vectors)));
        return sums;
    }

    /** Returns A(x)* u for each u. */
    public List<double[]> applyAdjoint(double[] x, List<double[]> vectors) {
        List<double[]> sums = base.applyAdjoint(vectors);
        terms.forEach(term -> addAll(sums, term.coefficient().value(x), term.applyAdjoint(vectors)));
        return sums;
    }

    /** Returns (A(x) - zE) v. */
    public double[] apply(double[] x, Complex z, double[] v) {
        double[] result = apply(x, List.of(v)).get(0);
        Vectors.addScaled(result, -z.re(), -z.im(), applyMass(v));
        return result;
    }

    /** Returns E v, as a new array. */
    public double[] applyMass(double[] v) {
        return mass == null ? v.clone() : mass.apply(v);
    }

    /** Returns E* u, as a new array. */
    public double[] applyMassAdjoint(double[] u) {
        return mass == null ? u.clone() : mass.applyAdjoint(u);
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
        base.close();
        if (mass != null) {
            mass.close();
        }
        for (Term term : terms) {
            term.left().close();
            if (term.right() != null) {
                term.right().close();
            }
        }
    }

    private static void addAll(List<double[]> sums, double factor, List<double[]> parts) {
        for (int k = 0; k < sums.size(); k++) {
            Vectors.addScaled(sums.get(k), factor, parts.get(k));
        }
    }
}
