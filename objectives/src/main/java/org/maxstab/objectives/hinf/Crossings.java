package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.linalg.Balancing;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Graph;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Svd;
import org.maxstab.model.channel.StateSpace;
import org.maxstab.model.dense.LevelSets;

/**
 * Finds the frequencies at which a singular value of a system may equal a level. With the system divided by the level,
 * they are the z of the boundary for which T(z) v = u and T(z)* u = v have a solution: an eigenproblem in z.
 */
final class Crossings {
    private static final double SHIFT_SQUARED = 1e-3; // The square of the shift, in the units of the scaled pencil.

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
        Dense whole = balanced(system, level);
        n = whole.rows() - system.c().rows();
        circle = system.boundary().isCircle();
        int inputs = system.b().columns();
        int outputs = system.c().rows();
        order = 2 * n + inputs + outputs;
        Dense a = whole.block(0, n, 0, n);
        // Time is measured so that A has norm 1, like the equations for u and v.
        double speed = circle || n == 0 ? 1 : a.normBound();
        a.scale(1 / speed);
        Dense b = whole.block(0, n, n, inputs).scale(1 / Math.sqrt(speed));
        Dense c = whole.block(n, outputs, 0, n).scale(1 / Math.sqrt(speed));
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
     * Returns [A B; C 0] without E, divided by the level, and balanced as if its outputs were fed back to its inputs. A
     * state that lies on no path between them is left out.
     */
    private static Dense balanced(StateSpace system, double level) {
        int n = system.states();
        Dense a = system.explicit(system.a());
        Dense b = system.explicit(system.b()).copy().scale(1 / Math.sqrt(level));
        Dense c = system.c().copy().scale(1 / Math.sqrt(level));
        Dense whole = new Dense(n + c.rows(), n + b.columns())
                .setBlock(0, 0, 1, a)
                .setBlock(0, n, 1, b)
                .setBlock(n, 0, 1, c);
        Graph graph = new Graph(n + 1, whole.rows() * whole.columns());
        for (int j = 0; j < whole.columns(); j++) {
            for (int i = 0; i < whole.rows(); i++) {
                graph.add(Math.min(i, n), Math.min(j, n), whole.size(i, j));
            }
        }
        int[] components = graph.components();
        int[] exponents = Balancing.exponents(graph, components);
        int[] rows = IntStream.range(0, whole.rows())
                .filter(i -> i >= n || components[i] == components[n])
                .toArray();
        int[] columns = IntStream.range(0, whole.columns())
                .filter(j -> j >= n || components[j] == components[n])
                .toArray();
        Dense kept = new Dense(rows.length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows.length; i++) {
                int exponent = exponents[Math.min(columns[j], n)] - exponents[Math.min(rows[i], n)];
                kept.set(
                        i,
                        j,
                        Math.scalb(whole.re(rows[i], columns[j]), exponent),
                        Math.scalb(whole.im(rows[i], columns[j]), exponent));
            }
        }
        return kept;
    }

    /**
     * Returns the sorted frequencies.
     *
     * @param trustsNone whether every eigenvalue counts, however far rounding may have moved it off the boundary
     */
    double[] frequencies(boolean trustsNone) {
        if (n == 0) {
            return new double[0];
        }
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
        double shift = circle ? Math.sqrt(3) : Math.sqrt(SHIFT_SQUARED) / right.re(0, 0);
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
