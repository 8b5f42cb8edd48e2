package org.maxstab.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Matrix;

/**
 * The finite poles of a square pencil F - zG, split from the infinite ones that a singular G brings:
 *
 * <pre>inv(zG - F) = right inv(z G1 - F1) left + X0 + z X1 + ...</pre>
 *
 * with a nonsingular G1. It follows Van Dooren's staircase: each step finds the algebraic equations, and solves them. The steps
 * are eliminations and not SVDs, which keeps the zeros, and lets the ranks be decided entry by entry whatever the units. The
 * matrices are never changed.
 */
public final class FinitePart {
    /** An entry counts as 0 below this many rounding floors of what cancelled in it. */
    private static final double NOISE = 8;

    /** An algebraic equation is solved for a state without a derivative, unless that one's entry is this many times smaller. */
    private static final double ALGEBRAIC = 1e3;

    private final Pencil finite;
    private final Tracked right;
    private final Tracked left;
    private final List<Tracked> polynomial;

    private FinitePart(Pencil finite, Tracked right, Tracked left, List<Tracked> polynomial) {
        this.finite = finite;
        this.right = right;
        this.left = left;
        this.polynomial = polynomial;
    }

    /** Returns whether a square matrix is singular to within rounding, even after its rows and columns are scaled. */
    public static boolean isSingular(Dense g) {
        double[] plain = Svd.valuesOf(g);
        if (rank(plain, Rounding.floor(g.rows(), Vectors.largest(plain))) == g.rows()) {
            return false;
        }
        double[] values =
                Svd.valuesOf(Dense.of(Units.equilibrating(g.toMatrix()).apply(g.toMatrix())));
        return rank(values, Rounding.floor(g.rows(), values[0])) < g.rows();
    }

    /** Returns the finite eigenvalues. The QZ algorithm alone would turn infinite ones into large numbers of either sign. */
    public static List<Complex> eigenvalues(Dense f, @Nullable Dense g) {
        Pencil whole = new Pencil(f, g);
        Pencil part =
                g != null && isSingular(g) ? of(whole).map(FinitePart::finite).orElse(whole) : whole;
        return Eigen.valuesOf(part.f(), part.g());
    }

    /** Splits a pencil, unless its determinant vanishes for every z. */
    public static Optional<FinitePart> of(Pencil pencil) {
        Units units = Units.equilibrating(pencil.f().toMatrix(), pencil.mass().toMatrix());
        Matrix identity = Matrix.identity(pencil.rows());
        Tracked rows = Tracked.of(Dense.of(units.ofRows(identity)));
        Tracked columns = Tracked.of(Dense.of(units.ofColumns(identity)));
        return split(
                        Tracked.of(Dense.of(units.apply(pencil.f().toMatrix()))),
                        Tracked.of(Dense.of(units.apply(pencil.mass().toMatrix()))),
                        noise(pencil.rows()))
                .map(part -> new FinitePart(
                        part.finite,
                        columns.times(part.right),
                        part.left.times(rows),
                        part.polynomial.stream()
                                .map(x -> columns.times(x).times(rows))
                                .toList()));
    }

    /** Returns F1 - z G1. */
    public Pencil finite() {
        return finite;
    }

    public Dense right() {
        return right.value();
    }

    public Dense left() {
        return left.value();
    }

    /** Returns the X, as many as the index. */
    public List<Dense> polynomial() {
        return polynomial.stream().map(Tracked::value).toList();
    }

    public int index() {
        return polynomial.size();
    }

    /** Returns whether C inv(zG - F) B stays bounded as z grows, apart from what rounding could account for. */
    public boolean isProper(Dense c, Dense b) {
        return polynomial.stream()
                .skip(1)
                .map(x -> Tracked.of(c).times(x.times(Tracked.of(b))))
                .allMatch(term -> IntStream.range(0, c.rows() * b.columns())
                        .noneMatch(k -> term.isSignificant(k % c.rows(), k / c.rows(), noise(b.rows()) / NOISE)));
    }

    private static Optional<FinitePart> split(Tracked f, Tracked g, double noise) {
        int n = f.rows();
        Tracked identity = Tracked.of(Dense.identity(n));
        double[] weights = new double[n];
        Arrays.fill(weights, 1);
        // The rows are [G F I], combined so that the last have no G.
        Tracked combined = Tracked.beside(g, f, identity).transpose();
        int rank = combined.eliminate(n, weights, noise);
        if (rank == n) {
            return Optional.of(new FinitePart(new Pencil(f.value(), g.value()), identity, identity, List.of()));
        }
        Tracked rows = combined.transpose();
        int algebraic = n - rank;
        Tracked masses = rows.block(0, rank, 0, n);
        Tracked matrix = rows.block(0, rank, n, n);
        // The columns are combined so that the algebraic equations leave the last free.
        Tracked columns = Tracked.beside(
                        rows.block(rank, algebraic, n, n).transpose(), matrix.transpose(), masses.transpose(), identity)
                .transpose();
        Arrays.setAll(weights, j -> Vectors.largest(masses.value().column(j)) == 0 ? ALGEBRAIC : 1);
        if (columns.eliminate(algebraic, weights, noise) < algebraic) {
            return Optional.empty();
        }
        Tracked solved = columns.block(n + rank, n, 0, algebraic)
                .times(columns.block(0, algebraic, 0, algebraic).inverse())
                .times(rows.block(rank, algebraic, 2 * n, n));
        return split(columns.block(algebraic, rank, algebraic, rank), columns.block(n, rank, algebraic, rank), noise)
                .map(inner -> inner.widened(
                        columns.block(n + rank, n, algebraic, rank),
                        rows.block(0, rank, 2 * n, n).plus(-1, matrix.times(solved)),
                        masses.times(solved),
                        solved));
    }

    /** Returns the parts of free R(z) (constant + z linear) - solved, where R is the resolvent that these parts make up. */
    private FinitePart widened(Tracked free, Tracked constant, Tracked linear, Tracked solved) {
        Tracked divided = Tracked.of(finite.mass()).inverse().times(left.times(linear));
        List<Tracked> terms = new ArrayList<>();
        for (int k = 0; k <= index(); k++) {
            Tracked term = k == 0 ? right.times(divided) : polynomial.get(k - 1).times(linear);
            terms.add(free.times(k < index() ? term.plus(1, polynomial.get(k).times(constant)) : term));
        }
        terms.set(0, terms.get(0).plus(-1, solved));
        return new FinitePart(
                finite,
                free.times(right),
                left.times(constant).plus(1, Tracked.of(finite.f()).times(divided)),
                terms);
    }

    private static double noise(int size) {
        return NOISE * Rounding.floor(size, 1);
    }

    private static int rank(double[] values, double negligible) {
        return (int) Arrays.stream(values).filter(value -> value > negligible).count();
    }
}
