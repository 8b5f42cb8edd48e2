package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.LevelSets;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Vectors;

/**
 * Finds the frequencies at which a singular value of a system may equal a level. With the system divided by the level,
 * they are the z of the boundary for which T(z) v = u and T(z)* u = v have a solution: an eigenproblem in z.
 */
final class Crossings {
    /** Up to this norm of D, as a fraction of the level, eliminating u and v loses at most three digits. */
    private static final double SAFE_FEEDTHROUGH = 0.999;

    /** Above this order a pencil is shifted and inverted, because the QZ algorithm is ten times slower than QR. */
    private static final int MAX_QZ_ORDER = 300;

    private final int n;
    private final int order;
    private final boolean circle;
    private final boolean eliminates;
    private final Dense left;
    private final Dense right;

    /** Sets up the pencil, whose unknowns are the state, the costate, v and u. */
    Crossings(StateSpace system, double level) {
        n = system.states();
        circle = system.boundary().isCircle();
        int inputs = system.b().columns();
        int outputs = system.c().rows();
        order = 2 * n + inputs + outputs;
        double inputNorm = Vectors.norm(system.b().data());
        double outputNorm = Vectors.norm(system.c().data());
        double tilt = inputNorm > 0 && outputNorm > 0 ? Math.sqrt(outputNorm) / Math.sqrt(inputNorm) : 1;
        // Time is measured so that A has norm 1, like the equations for u and v.
        double speed = circle ? 1 : system.a().normBound();
        double root = Math.sqrt(level) * Math.sqrt(speed);
        Dense a = system.a().copy().scale(1 / speed);
        Dense b = system.b().copy().scale(tilt / root);
        Dense c = system.c().copy().scale(1 / (tilt * root));
        Dense d = system.d().copy().scale(1 / level);
        eliminates = !circle && Svd.norm(d) <= SAFE_FEEDTHROUGH;
        int v = 2 * n;
        int u = v + inputs;
        left = new Dense(order, order)
                .setBlock(0, 0, 1, a)
                .setBlock(0, v, 1, b)
                .setBlock(v, n, 1, b.adjoint())
                .setBlock(v, v, -1, Dense.identity(inputs))
                .setBlock(v, u, 1, d.adjoint())
                .setBlock(u, 0, 1, c)
                .setBlock(u, v, 1, d)
                .setBlock(u, u, -1, Dense.identity(outputs));
        right = new Dense(order, order).setBlock(0, 0, 1 / speed, Dense.identity(n));
        if (circle) {
            left.setBlock(n, n, 1, Dense.identity(n));
            right.setBlock(n, n, 1, a.adjoint()).setBlock(n, u, 1, c.adjoint());
        } else {
            left.setBlock(n, n, -1, a.adjoint()).setBlock(n, u, -1, c.adjoint());
            right.setBlock(n, n, 1 / speed, Dense.identity(n));
        }
    }

    /**
     * Returns the sorted frequencies.
     *
     * @param trustsNone whether every eigenvalue counts, however far rounding may have moved it off the boundary
     */
    double[] frequencies(boolean trustsNone) {
        List<Complex> values = eliminates ? hamiltonianValues() : pencilValues();
        if (!trustsNone) {
            return LevelSets.candidates(values, circle, left.normBound() / right.re(0, 0));
        }
        return values.stream()
                .mapToDouble(z -> circle ? Math.atan2(z.im(), z.re()) : z.im())
                .sorted()
                .toArray();
    }

    private List<Complex> hamiltonianValues() {
        int m = 2 * n;
        Dense signals = new Lu(left.block(m, order - m, m, order - m)).solve(left.block(m, order - m, 0, m));
        Dense hamiltonian = left.block(0, m, 0, m)
                .addScaled(-1, 0, left.block(0, m, m, order - m).times(signals));
        return Eigen.valuesOf(hamiltonian.scale(1 / right.re(0, 0)), null);
    }

    private List<Complex> pencilValues() {
        // The shift is real, so that real data stay real, and off the boundary, so that it is no crossing.
        double shift = circle ? Math.sqrt(3) : Math.sqrt(1e-3) / right.re(0, 0);
        Lu shifted = order > MAX_QZ_ORDER ? new Lu(left.copy().addScaled(-shift, 0, right)) : null;
        if (shifted == null || shifted.isSingular()) {
            return Eigen.valuesOf(left, right);
        }
        List<Complex> values = new ArrayList<>();
        for (Complex inverse : Eigen.valuesOf(shifted.solve(right), null)) {
            values.add(Complex.ONE.dividedBy(inverse).plus(new Complex(shift, 0)));
        }
        values.removeIf(z -> !Double.isFinite(z.re() + z.im()));
        return values;
    }
}
