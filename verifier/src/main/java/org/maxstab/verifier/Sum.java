package org.maxstab.verifier;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.linalg.Rounding;

/**
 * A weighted sum of inequalities D a &le; b on a piece. Each holds at every stable point whose distance D is above the
 * inequality's level. Both sides are given by Bernstein coefficients, of degree 1 or 2 in each coordinate; a function is
 * a weighted mean of its coefficients, so the largest ratio of coefficients bounds D.
 */
final class Sum {
    private final Vertices piece;
    private final List<Term> terms = new ArrayList<>();
    private double refutedAbove = Double.POSITIVE_INFINITY;

    private record Term(double weight, double[] a, double[] b, double level) {}

    Sum(Vertices piece) {
        this.piece = piece;
    }

    /** Adds an inequality whose a is given at the vertices, and whose b is given there or on the grid of 3^k. */
    void add(double weight, double[] a, double[] b, double level) {
        Rejection.unless(weight > 0 && weight < Double.POSITIVE_INFINITY, "a weight is not positive");
        terms.add(new Term(weight, a, b, level));
    }

    /** Records that no point of the piece is stable with a distance above this level. */
    void refute(double level) {
        refutedAbove = Math.min(refutedAbove, level);
    }

    /** Returns the bound; minus infinity if no point is stable. */
    double bound() {
        int size = terms.stream().mapToInt(term -> term.b().length).max().orElse(1);
        double bound = terms.stream().mapToDouble(Term::level).max().orElse(Double.POSITIVE_INFINITY);
        double rounding = (terms.size() + 2 * piece.sides()) * Rounding.EPSILON / 2;
        for (int index = 0; index < size; index++) {
            double a = 0;
            double b = 0;
            for (Term term : terms) {
                a += term.weight() * coefficient(term.a(), index, size, -rounding);
                b += term.weight() * coefficient(term.b(), index, size, rounding);
            }
            if (!(b < 0 && b > Double.NEGATIVE_INFINITY)) {
                bound = Math.max(
                        bound, a > 0 && a < Double.POSITIVE_INFINITY && b >= 0 ? b / a : Double.POSITIVE_INFINITY);
            }
        }
        return Math.min(bound, refutedAbove);
    }

    /** Returns the vertex's bits read in base 3. Vertices i and j meet in the coefficient index(i) + index(j). */
    static int index(int vertex) {
        return Integer.parseInt(Integer.toBinaryString(vertex), 3);
    }

    /** On the grid, a function of degree 1 has the mean of the vertices that agree with the digits 0 and 2. */
    private double coefficient(double[] values, int index, int size, double rounding) {
        if (values.length == size) {
            return values[index] + rounding * Math.abs(values[index]);
        }
        int set = 0;
        int free = 0;
        for (int k = 0, rest = index; k < piece.sides(); k++, rest /= 3) {
            set |= rest % 3 == 2 ? 1 << k : 0;
            free |= rest % 3 == 1 ? 1 << k : 0;
        }
        double sum = 0;
        for (int vertex = 0; vertex < values.length; vertex++) {
            sum += (vertex & ~free) == set ? values[vertex] + rounding * Math.abs(values[vertex]) : 0;
        }
        return sum / (1 << Integer.bitCount(free));
    }
}
