package org.maxstab.verifier;

import java.util.Arrays;
import org.maxstab.model.dense.CharacteristicTable;
import org.maxstab.verifier.Certificate.Proof;

/**
 * The characteristic polynomial Q of A(x) - u v*, which is stable where D exceeds the level |u| |v|. It is affine in each
 * parameter alone, so the vertices give it. Without u and v, Q is that of A(x). In discrete time the table has mapped the
 * disc to the left half-plane.
 */
final class Polynomial {
    final int degree;
    /** The variable of Q is this times the s of a witness. */
    final double scale;

    final double level;

    private final int[] subsets;
    /** The parts of Q's coefficients, in the table's layout. */
    private final Balls re;

    private final Balls im;

    Polynomial(CharacteristicTable table, Proof witness) {
        degree = table.size();
        scale = table.scale();
        subsets = table.subsets();
        re = new Balls(table.determinant().length);
        im = new Balls(re.length());
        add(Ball.ONE, Ball.ZERO, table.determinant());
        level = witness.data().containsKey("u")
                ? perturb(table, witness.array("u"), witness.array("v"))
                : Double.NEGATIVE_INFINITY;
    }

    boolean isReal() {
        return im.dot(im).isZero();
    }

    /** Returns, at each vertex, the real part of the sum of Q's coefficients times these complex numbers. */
    Balls realParts(Balls[] factors, Vertices piece) {
        Balls ofSubset = new Balls(subsets.length);
        for (int i = 0; i < re.length(); i++) {
            Balls factor = factors[i % (degree + 1)];
            ofSubset.add(i / (degree + 1), re.get(i), factor.get(0));
            ofSubset.add(i / (degree + 1), im.get(i).negated(), factor.get(1));
        }
        Balls values = new Balls(piece.count());
        for (int vertex = 0; vertex < piece.count(); vertex++) {
            double[] x = piece.point(vertex);
            Ball[] monomials = new Ball[1 << x.length];
            Arrays.setAll(
                    monomials,
                    subset -> subset == 0
                            ? Ball.ONE
                            : monomials[subset & (subset - 1)].times(
                                    Ball.of(x[Integer.numberOfTrailingZeros(subset)])));
            for (int p = 0; p < subsets.length; p++) {
                values.add(vertex, monomials[subsets[p]], ofSubset.get(p));
            }
        }
        return values;
    }

    /** Adds v* adj(sI - A) u, and returns an upper bound on the norm of the perturbation. */
    private double perturb(CharacteristicTable table, double[] u, double[] v) {
        Rejection.unless(u.length == 2 * degree && v.length == u.length, "a witness has the wrong length");
        Balls scaled = new Balls(u.length).add(Ball.of(scale), Balls.of(u));
        for (int i = 0; i < degree; i++) {
            Balls row = new Balls(u.length).add(Ball.of(v[2 * i]), Ball.of(-v[2 * i + 1]), scaled);
            for (int j = 0; j < degree; j++) {
                add(row.get(2 * j), row.get(2 * j + 1), table.adjugate()[i + j * degree]);
            }
        }
        return Balls.of(u).norm().times(Balls.of(v).norm()).upper();
    }

    /** Adds a complex multiple of a polynomial of the table, whose coefficients are correct to their last place. */
    private void add(Ball factorRe, Ball factorIm, double[] rounded) {
        for (int i = 0; i < rounded.length; i++) {
            Ball coefficient = new Ball(rounded[i], rounded[i] == 0 ? 0 : Math.ulp(rounded[i]));
            re.add(i, factorRe, coefficient);
            im.add(i, factorIm, coefficient);
        }
    }
}
