package org.maxstab;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.coefficients.Expression;

/** The matrix function A(x) = A0 + the sum of f_j(x) A_j, with an optional constant mass matrix E. */
public final class Family {
    private final List<String> parameters;
    private final Matrix base;
    private final List<Term> terms;
    private final @Nullable Matrix e;
    private final @Nullable Channel performance;

    /**
     * One term f(x) L R. The product is never formed for a large problem, so a term of low rank stays cheap.
     *
     * @param coefficient f
     * @param left L
     * @param right R, or null if the term's matrix is L itself
     */
    public record Term(
            Coefficient coefficient, Matrix left, @Nullable Matrix right) {}

    /**
     * The performance channel E x' = A(x) x + B1 w, z = C1 x + D11 w, whose norm can be an objective.
     *
     * @param b1 how w enters the state
     * @param c1 how the state enters z
     * @param d11 how w enters z
     */
    public record Channel(Matrix b1, Matrix c1, Matrix d11) {}

    private Family(
            List<String> parameters, Matrix base, List<Term> terms, @Nullable Matrix e, @Nullable Channel performance) {
        this.performance = performance;
        this.parameters = parameters;
        this.base = base;
        this.terms = terms;
        this.e = e;
    }

    /** Returns the constant family A0 of these named parameters, to which terms can be added. */
    public static Family of(List<String> parameters, Matrix base) {
        if (new HashSet<>(parameters).size() < parameters.size()) {
            throw new InvalidProblemException("two parameters have the same name: " + parameters);
        }
        return new Family(List.copyOf(parameters), Matrices.square("A0", base), List.of(), null, null);
    }

    /** Returns this family plus f(x) times a matrix. */
    public Family plus(Coefficient coefficient, Matrix matrix) {
        return plusAll(List.of(new Term(coefficient, matrix, null)));
    }

    /** Returns this family plus f(x) times the product of two matrices, such as a column and a row. */
    public Family plus(Coefficient coefficient, Matrix left, Matrix right) {
        return plusAll(List.of(new Term(coefficient, left, right)));
    }

    /** Returns this family with a mass matrix, which may be singular. */
    public Family withE(Matrix mass) {
        Matrices.requireFit(mass.shape().equals(base.shape()), "E", mass, "A0", base, "they need the same shape");
        return new Family(parameters, base, terms, Matrices.finite("E", mass), performance);
    }

    /** Returns this family with a performance channel. */
    public Family withPerformance(Channel channel) {
        Matrix b1 = Matrices.finite("B1", channel.b1());
        Matrix c1 = Matrices.finite("C1", channel.c1());
        Matrix d11 = Matrices.finite("D11", channel.d11());
        Matrices.requireFit(b1.rows() == size(), "B1", b1, "A0", base, "they need the same number of rows");
        Matrices.requireFit(c1.columns() == size(), "C1", c1, "A0", base, "they need the same number of columns");
        Matrices.requireFit(d11.rows() == c1.rows(), "D11", d11, "C1", c1, "they need the same number of rows");
        Matrices.requireFit(
                d11.columns() == b1.columns(), "D11", d11, "B1", b1, "they need the same number of columns");
        return new Family(parameters, base, terms, e, channel);
    }

    /** Returns the performance channel, if there is one. */
    public Optional<Channel> performance() {
        return Optional.ofNullable(performance);
    }

    /** Returns the names of the parameters, in the order of x. */
    public List<String> parameters() {
        return parameters;
    }

    /** Returns the number of states. */
    public int size() {
        return base.rows();
    }

    /** Returns A0. */
    public Matrix base() {
        return base;
    }

    /** Returns the terms. */
    public List<Term> terms() {
        return terms;
    }

    /** Returns E, or nothing for the identity. */
    public Optional<Matrix> e() {
        return Optional.ofNullable(e);
    }

    /** Returns whether A(x) is known to be affine in x. */
    public boolean isAffine() {
        return terms.stream().allMatch(term -> term.coefficient().isAffine());
    }

    Family plusAll(List<Term> more) {
        more.forEach(this::check);
        List<Term> all = new ArrayList<>(terms);
        all.addAll(more);
        return new Family(parameters, base, List.copyOf(all), e, performance);
    }

    private void check(Term term) {
        String name = "the matrix of " + term.coefficient().name();
        if (term.coefficient() instanceof LinearCoefficient linear && linear.index() >= parameters.size()) {
            throw new InvalidProblemException(linear.name() + " does not exist: the parameters are " + parameters);
        }
        if (term.coefficient() instanceof Expression parsed
                && !parsed.parameters().equals(parameters)) {
            throw new InvalidProblemException("'" + parsed.name() + "' was parsed with the parameters "
                    + parsed.parameters() + ", but the family has " + parameters);
        }
        Matrix left = Matrices.finite(name, term.left());
        Matrix right = term.right();
        Matrices.requireFit(left.rows() == size(), name, left, "A0", base, "they need the same number of rows");
        if (right != null) {
            Matrices.requireFit(
                    left.columns() == right.rows(), name, left, "its right factor", right, "they cannot be multiplied");
        }
        Matrix last = right == null ? left : Matrices.finite(name, right);
        Matrices.requireFit(last.columns() == size(), name, last, "A0", base, "they need the same number of columns");
    }
}
