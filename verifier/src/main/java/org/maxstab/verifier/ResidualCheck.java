package org.maxstab.verifier;

import java.util.Arrays;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.verifier.Certificate.Proof;

/**
 * The witnesses "right", "reduced" and "left": D |v(t)| &le; |(A(x) - z(t) E) v(t)|, or the same for the transpose, where v and z are
 * affine in t. The residual is the sum of t_k t_l r[k][l], with t_0 = 1.
 */
final class ResidualCheck {
    private ResidualCheck() {}

    static void add(Sum sum, Proof witness, Member member, Vertices piece, Boundary boundary) {
        Family family = member.family;
        boolean transposed = witness.kind().equals("left");
        double[] z = witness.array("z");
        int count = z.length / 2;
        Rejection.unless(z.length == 2 || z.length == 2 * (piece.sides() + 1), "a witness has the wrong length");
        double[][][] r = new double[piece.sides() + 1][count][2 * family.size()];
        double[] sizes = new double[family.size()];
        double[][] v = new double[count][];
        double slack = 0;
        for (int l = 0; l < count; l++) {
            v[l] = member.vector(witness.array("v"), l, count, witness.kind().equals("reduced"));
            Product start = Product.of(v[l]);
            Product base = start.times(family.base(), transposed);
            Vectors.addScaled(r[0][l], 1, base.value());
            Vectors.addScaled(sizes, 1, base.moduli());
            Product mass = start.times(family.e().orElse(null), transposed);
            for (int k = 0; k < count; k++) {
                Vectors.addScaled(r[k][l], -z[2 * k], -z[2 * k + 1], mass.value());
                Vectors.addScaled(sizes, Math.hypot(z[2 * k], z[2 * k + 1]), mass.moduli());
            }
            slack += stray(z, boundary) * Vectors.norm(mass.value());
            for (Family.Term term : family.terms()) {
                Product product = start.times(term, transposed);
                double[] expansion = piece.expand(term.coefficient());
                for (int k = 0; k < expansion.length; k++) {
                    Vectors.addScaled(r[k][l], expansion[k], product.value());
                }
                Vectors.addScaled(sizes, piece.magnitude(term.coefficient()), product.moduli());
                slack += piece.remainder(term.coefficient()) * Vectors.norm(product.value());
            }
        }
        slack += Rounding.unit(family.size()) * Vectors.norm(sizes);
        double[] a = new double[piece.count()];
        double[] b = new double[piece.count()];
        Arrays.fill(a, leastLength(v));
        for (int vertex = 0; vertex < b.length; vertex++) {
            b[vertex] = norm(r, vertex) + slack;
        }
        sum.add(witness.weight(), a, b, Double.NEGATIVE_INFINITY);
    }

    /** Returns how far z(t) may lie on the stable side. Moving it back changes the residual by that times |E v|. */
    private static double stray(double[] z, Boundary boundary) {
        Complex centre = new Complex(z[0], z[1]);
        Complex normal = boundary.normal(centre);
        double stray = -boundary.excess(centre);
        for (int k = 2; k < z.length; k += 2) {
            stray += Math.abs(z[k] * normal.re() + z[k + 1] * normal.im());
        }
        return Math.max(0, stray);
    }

    /** Returns the least component of v(t) along its value at the centre. */
    private static double leastLength(double[][] v) {
        double norm = Vectors.norm(v[0]);
        Rejection.unless(norm > 1e-100 && norm < 1e100, "a witness has a vector that is zero or not finite");
        double least = norm * (1 - Rounding.unit(v[0].length / 2));
        for (int l = 1; l < v.length; l++) {
            least -= Math.abs(Vectors.realDot(v[0], v[l])) / norm;
        }
        return Math.max(0, least);
    }

    /**
     * Each t_k^2 is 1/2 + s_k with |s_k| at most 1/2. The residual's norm, maximized over s, is convex in each t_k alone,
     * so it is below the interpolant of the bounds on it that this returns at the vertices.
     */
    private static double norm(double[][][] r, int vertex) {
        double[] middle = new double[r[0][0].length];
        for (int k = 0; k < r.length; k++) {
            for (int l = 0; l < r[k].length; l++) {
                Vectors.addScaled(middle, k == l && k > 0 ? 0.5 : t(vertex, k) * t(vertex, l), r[k][l]);
            }
        }
        double along = 0;
        double reach = 0;
        for (int k = 1; k < r[0].length; k++) {
            along += Math.abs(Vectors.realDot(middle, r[k][k]));
            reach += Vectors.norm(r[k][k]) / 2;
        }
        return Math.sqrt(Vectors.realDot(middle, middle) + along + reach * reach + Double.MIN_NORMAL);
    }

    private static int t(int vertex, int k) {
        return k == 0 ? 1 : Vertices.sign(vertex, k - 1);
    }
}
