package org.maxstab.verifier;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Vectors;
import org.maxstab.verifier.Certificate.Proof;

/**
 * D |v(t)| &le; |(A(x) - z(t) E) v(t)|, where v and z are affine in t and z is not stable. The residual is the sum of
 * t_k t_l r[l][k] for k &le; l, with t_0 = 1.
 */
enum ResidualCheck implements WitnessCheck {
    RIGHT,
    /** For the transpose. It is checked as the adjoint, on the conjugates of v and z. */
    LEFT,
    /** With v given in the family's basis. */
    REDUCED;

    @Override
    public void add(Sum sum, Proof witness, Member member, Vertices piece) {
        double[] shifts = witness.array("z");
        int count = shifts.length / 2;
        Rejection.unless(
                shifts.length == 2 || shifts.length == 2 * (piece.sides() + 1), "a witness has the wrong length");
        Balls[] z = new Balls[count];
        Balls[] v = new Balls[count];
        Arrays.setAll(z, k -> oriented(Arrays.copyOfRange(shifts, 2 * k, 2 * k + 2)));
        Arrays.setAll(v, l -> oriented(member.vector(witness.array("v"), l, count, this == REDUCED)));

        Family family = member.family;
        Balls[][] r = new Balls[piece.sides() + 1][];
        for (int l = 0; l < r.length; l++) {
            r[l] = new Balls[l + 1];
            Arrays.setAll(r[l], k -> new Balls(2 * family.size()));
        }
        Balls slack = new Balls(1);
        Ball stray = stray(z, member.boundary);
        for (int l = 0; l < count; l++) {
            r[l][0].add(Ball.ONE, v[l].premultiplied(family.base(), this == LEFT));
            Balls mass = v[l].premultiplied(family.e().orElse(null), this == LEFT);
            for (int k = 0; k < count; k++) {
                at(r, k, l).add(z[k].get(0).negated(), z[k].get(1).negated(), mass);
            }
            addNorm(slack, stray, mass);
        }
        for (Family.Term term : family.terms()) {
            Vertices.Expansion f = piece.expand(term.coefficient());
            for (int l = 0; l < count; l++) {
                Balls product = v[l].premultiplied(term, this == LEFT);
                for (int k = 0; k < r.length; k++) {
                    at(r, k, l).add(f.parts().get(k), product);
                }
                addNorm(slack, f.remainder(), product);
            }
        }
        sum.add(witness.weight(), leastLength(v), norms(r, slack.get(0)), Double.NEGATIVE_INFINITY);
    }

    private Balls oriented(double[] vector) {
        return Balls.of(this == LEFT ? Vectors.conjugate(vector) : vector);
    }

    private static Balls at(Balls[][] r, int k, int l) {
        return r[Math.max(k, l)][Math.min(k, l)];
    }

    private static void addNorm(Balls slack, Ball factor, Balls vector) {
        if (!factor.isZero()) {
            slack.add(0, factor, vector.norm());
        }
    }

    /** Returns how far z(t) may lie on the stable side. Moving it back changes the residual by that times |E v|. */
    private static Ball stray(Balls[] z, Boundary boundary) {
        Ball least = boundary.isCircle() ? Ball.of(leastLength(z)) : leastAlong(Balls.of(1, 0), z);
        return Ball.of(
                Math.max(0, Ball.of(boundary.offset()).plus(least.negated()).upper()));
    }

    /** Bounds the length of an affine path from below, by its component along its value at the centre. */
    private static double leastLength(Balls[] path) {
        double least =
                Math.nextDown(leastAlong(path[0], path).lower() / path[0].norm().upper());
        return least > 0 ? least : 0;
    }

    /** Returns the least inner product of a vector with an affine path. */
    private static Ball leastAlong(Balls direction, Balls[] path) {
        Ball least = direction.dot(path[0]);
        for (int k = 1; k < path.length; k++) {
            least = least.plus(direction.dot(path[k]).abs().negated());
        }
        return least;
    }

    /**
     * Each t_k^2 is 1/2 + s_k with |s_k| at most 1/2. The residual's norm, maximized over s, is convex in each t_k alone,
     * so it is below the interpolant of the bounds on it that this returns at the vertices.
     */
    private static Balls norms(Balls[][] r, Ball slack) {
        Balls middle = r[0][0].copy();
        Ball reach = Ball.ZERO;
        for (int l = 1; l < r.length; l++) {
            middle.add(Ball.HALF, r[l][l]);
            reach = reach.plus(r[l][l].norm().times(Ball.HALF));
        }
        Ball reachSquared = reach.times(reach);
        Balls norms = new Balls(1 << (r.length - 1));
        visit(r, 1, 0, middle, (residual, vertex) -> {
            Ball square = residual.dot(residual).plus(reachSquared);
            for (int l = 1; l < r.length && !reachSquared.isZero(); l++) {
                square = square.plus(residual.dot(r[l][l]).abs());
            }
            norms.add(vertex, Ball.ONE, Ball.of(square.upperRoot()).plus(slack));
        });
        return norms;
    }

    /** Adds the terms in t_l and later coordinates to the sum of the others, for both signs of each. It uses the sum up. */
    private static void visit(Balls[][] r, int l, int vertex, Balls sum, ObjIntConsumer<Balls> atVertex) {
        if (l == r.length) {
            atVertex.accept(sum, vertex);
            return;
        }
        Balls slope = r[l][0].copy();
        for (int k = 1; k < l; k++) {
            slope.add(Ball.of(Vertices.t(vertex, k)), r[l][k]);
        }
        visit(r, l + 1, vertex | 1 << (l - 1), sum.copy().add(Ball.ONE, slope), atVertex);
        visit(r, l + 1, vertex, sum.add(Ball.of(-1), slope), atVertex);
    }
}
