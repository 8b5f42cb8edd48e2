package org.maxstab.verifier;

import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Hermitian;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Svd;
import org.maxstab.verifier.Certificate.Proof;

/**
 * The witness "inertia". If a Hermitian X has a positive eigenvalue, and (A - sE)* X E + E* X (A - sE) is positive
 * definite, an eigenvalue has a real part above s. In discrete time the form is A* X A - s^2 E* X E, for the modulus. Both
 * are affine in the change of A from the centre, but for a square term that is bounded by its norm.
 */
final class InertiaCheck {
    private InertiaCheck() {}

    static void add(Sum sum, Proof witness, Member member, Vertices piece, Boundary boundary) {
        PencilFamily family = member.dense();
        int n = family.rows();
        double[] at = witness.array("at");
        Rejection.unless(witness.array("x").length == 2 * n * n, "a witness has the wrong length");
        Rejection.unless(at.length == 1 && at[0] >= boundary.offset(), "a witness has its line on the stable side");
        Dense given = new Dense(n, n);
        System.arraycopy(witness.array("x"), 0, given.data(), 0, 2 * n * n);
        Dense x = plusAdjoint(given).scale(0.5);
        double normOfX = Svd.norm(x);
        double s = at[0];
        Pencil centre = family.at(piece.centre());
        Dense e = centre.mass();
        double size = family.base().normBound() + s * e.normBound();
        double remainder = 0;
        for (PencilFamily.Term term : family.terms()) {
            Dense moduli = term.right() == null
                    ? term.left()
                    : term.left().moduli().times(term.right().moduli());
            size += piece.magnitude(term.coefficient()) * moduli.normBound();
            remainder += piece.remainder(term.coefficient()) * moduli.normBound();
        }
        boolean circle = boundary.isCircle();
        Dense partner = x.times(circle ? centre.f() : e);
        Dense constant = e.adjointTimes(x.times(e)).scale(circle ? -s * s : -2 * s);
        constant.addScaled(circle ? -1 : 0, 0, centre.f().adjointTimes(partner));
        double slack = 2 * normOfX * (circle ? size : e.normBound()) * (remainder + Rounding.floor(n, size));
        double reach = 0;
        for (int vertex = 0; circle && vertex < piece.count(); vertex++) {
            reach = Math.max(reach, Svd.norm(family.at(piece.point(vertex)).f().addScaled(-1, 0, centre.f())));
        }
        slack += circle ? normOfX * (reach + remainder) * (reach + remainder) : 0;
        boolean holds = normOfX > 1e-100 && Hermitian.valuesOf(x)[n - 1] > Rounding.floor(n, normOfX);
        for (int vertex = 0; holds && vertex < piece.count(); vertex++) {
            Dense form = plusAdjoint(family.at(piece.point(vertex)).f().adjointTimes(partner));
            holds = Hermitian.isPositiveDefinite(form.addScaled(1, 0, constant).addToDiagonal(-slack, 0));
        }
        if (holds) {
            sum.refute(Double.NEGATIVE_INFINITY);
        }
    }

    private static Dense plusAdjoint(Dense matrix) {
        return matrix.adjoint().addScaled(1, 0, matrix);
    }
}
