package org.maxstab.verifier;

import java.util.Arrays;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Vectors;

/**
 * The least singular value of A(x) - zE to two digits, where x is so large that an SVD may have none right. It is found
 * by inverse iteration, and each solve is refined against the exact matrix. That converges if the gains only scale rows or
 * columns, and not if their rounding has replaced the plant by noise.
 *
 * @param point x, as a piece
 */
record RefinedSigma(Family family, Vertices point, Complex z) {
    /** The residual of a solve, whose right side has length 1, is about the relative error of the value. */
    private static final double RESIDUAL = 5e-3;

    /** Enough to reach that residual if each step halves it, after a first one that a huge row has left at 1e9. */
    private static final int MAX_REFINEMENTS = 40;

    /** Each solve shrinks the part along a larger singular value by the ratio of the two. */
    private static final int SOLVES = 6;

    /** Returns a value that is not too low, given A(x) as it was rounded. */
    double of(Pencil rounded) {
        Lu lu = new Lu(rounded.at(z));
        Rejection.unless(!lu.isSingular(), "the value is lost in the rounding at x");
        double[] vector = rounded.exact(z).u();
        for (int k = 0; k < SOLVES; k++) {
            vector = solve(lu, Vectors.normalize(vector), k % 2 == 1);
        }
        return 1 / Vectors.norm(vector);
    }

    private double[] solve(Lu lu, double[] b, boolean adjoint) {
        double[] solution = new double[b.length];
        Balls residual = Balls.of(b);
        for (int k = 0; !(residual.norm().upper() < RESIDUAL); k++) {
            Rejection.unless(k < MAX_REFINEMENTS, "the value is lost in the rounding at x");
            double[] rest = new double[b.length];
            Arrays.setAll(rest, i -> residual.get(i).mid());
            Dense column = Dense.ofColumns(family.size(), List.of(rest));
            double[] step = (adjoint ? lu.solveAdjoint(column) : lu.solve(column)).data();
            Vectors.addScaled(solution, 1, step);
            Balls mass = Balls.of(step).premultiplied(family.e().orElse(null), adjoint);
            residual.add(Ball.of(-1), point.times(family, Balls.of(step), adjoint)[0])
                    .add(Ball.of(z.re()), Ball.of(adjoint ? -z.im() : z.im()), mass);
        }
        return solution;
    }
}
