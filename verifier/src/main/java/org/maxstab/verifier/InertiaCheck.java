package org.maxstab.verifier;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Hermitian;
import org.maxstab.linalg.Rounding;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.verifier.Certificate.Proof;

/**
 * If a Hermitian X has a positive eigenvalue, and (A - sE)* X E + E* X (A - sE) is positive definite, an eigenvalue has a
 * real part above s. In discrete time the form is A* X A - s^2 E* X E, for the modulus.
 *
 * <p>Let A = C + dA, with C at the centre, and let P be X E, or X C in discrete time. Either form is W + W*, where W is a
 * constant plus dA* P, so the vertices decide. Discrete time adds dA* X dA, which is bounded by its norm. A matrix of
 * balls is an array of its columns.
 */
final class InertiaCheck implements WitnessCheck {
    @Override
    public void add(Sum sum, Proof witness, Member member, Vertices piece) {
        int n = member.dense().rows();
        double[] at = witness.array("at");
        Rejection.unless(witness.array("x").length == 2 * n * n, "a witness has the wrong length");
        Rejection.unless(
                at.length == 1 && at[0] >= member.boundary.offset(), "a witness has its line on the stable side");
        Dense given = new Dense(n, n);
        System.arraycopy(witness.array("x"), 0, given.data(), 0, 2 * n * n);
        // However this rounds, it is Hermitian.
        Dense x = given.adjoint().addScaled(1, 0, given).scale(0.5);
        Balls top = Balls.of(Hermitian.of(x).vectors().column(n - 1));
        boolean holds = top.dot(top.premultiplied(x.toMatrix(), false)).lower() > 0;
        Balls[][] w = halfForm(columns(n, j -> Balls.of(x.column(j))), Ball.of(at[0]), member, piece);
        Ball slack = slack(x, member, piece);
        for (int vertex = 0; holds && vertex < piece.count(); vertex++) {
            holds = Cholesky.provesAbove(formAt(w, vertex), slack);
        }
        if (holds) {
            sum.refute(Double.NEGATIVE_INFINITY);
        }
    }

    /** Returns W at the centre, then its slope in each t_k. */
    private static Balls[][] halfForm(Balls[] x, Ball s, Member member, Vertices piece) {
        boolean circle = member.boundary.isCircle();
        Matrix e = member.family.e().orElse(null);
        Balls[] xe = adjoint(columns(x.length, j -> x[j].premultiplied(e, true)));
        Balls[] p = circle ? adjoint(adjointTimes(member.family, piece, x)[0]) : xe;
        Balls[][] w = adjointTimes(member.family, piece, p);
        Ball share = circle ? Ball.HALF : Ball.ONE;
        Ball shift = circle ? s.times(s).times(Ball.HALF) : s;
        Arrays.setAll(
                w[0],
                j -> new Balls(2 * x.length).add(share, w[0][j]).add(shift.negated(), xe[j].premultiplied(e, true)));
        return w;
    }

    /** Returns A* M at the centre, then its slope in each t_k. */
    private static Balls[][] adjointTimes(Family family, Vertices piece, Balls[] m) {
        Balls[][] parts = new Balls[piece.sides() + 1][m.length];
        for (int j = 0; j < m.length; j++) {
            Balls[] column = piece.times(family, m[j], true);
            for (int k = 0; k < parts.length; k++) {
                parts[k][j] = column[k];
            }
        }
        return parts;
    }

    private static Balls[] formAt(Balls[][] w, int vertex) {
        int n = w[0].length;
        Balls[] half = columns(n, j -> w[0][j].copy());
        for (int k = 1; k < w.length; k++) {
            for (int j = 0; j < n; j++) {
                half[j].add(Ball.of(Vertices.t(vertex, k)), w[k][j]);
            }
        }
        Balls[] mirrored = adjoint(half);
        return columns(n, j -> mirrored[j].add(Ball.ONE, half[j]));
    }

    /** Bounds what the vertices leave out: the square term, and all of dA on a piece without coordinates. */
    private static Ball slack(Dense x, Member member, Vertices piece) {
        PencilFamily family = member.dense();
        Ball centre = norm(family.base(), 0);
        Ball variation = Ball.ZERO;
        Ball remainder = Ball.ZERO;
        for (PencilFamily.Term term : family.terms()) {
            Vertices.Expansion f = piece.expand(term.coefficient());
            Dense left = term.left();
            Ball norm = norm(
                    term.right() == null
                            ? left
                            : left.moduli().times(term.right().moduli()),
                    left.columns());
            centre = centre.plus(f.parts().get(0).abs().times(norm));
            variation = variation.plus(f.variation().times(norm));
            remainder = remainder.plus(f.remainder().times(norm));
        }
        Ball twice = remainder.plus(remainder);
        return norm(x, 0)
                .times(
                        member.boundary.isCircle()
                                ? twice.times(centre).plus(variation.times(variation))
                                : twice.times(family.g() == null ? Ball.ONE : norm(family.g(), 0)));
    }

    /** Encloses a bound on the norm of a matrix, each entry of which may be a rounded sum of so many positive products. */
    private static Ball norm(Dense matrix, int products) {
        double norm = matrix.normBound();
        return new Ball(norm, (matrix.data().length + products + 8.0) * Rounding.EPSILON * norm + Double.MIN_NORMAL);
    }

    private static Balls[] adjoint(Balls[] m) {
        return columns(m.length, j -> {
            Balls column = new Balls(2 * m.length);
            for (int i = 0; i < m.length; i++) {
                column.add(2 * i, Ball.ONE, m[i].get(2 * j));
                column.add(2 * i + 1, Ball.ONE, m[i].get(2 * j + 1).negated());
            }
            return column;
        });
    }

    private static Balls[] columns(int count, IntFunction<Balls> column) {
        return IntStream.range(0, count).mapToObj(column).toArray(Balls[]::new);
    }
}
