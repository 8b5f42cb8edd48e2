package org.maxstab.it.guest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;

/** Computations with A = -I - 0.1 uu* / m, where u has m ones and then zeros, so that A u = -1.1 u. */
public final class KnownAnswers {
    /** A size at which OpenBLAS gives the real and the complex LU to its threads. */
    private static final int THREADED = 150;

    private static final double DECAY = 1.1;

    /** So many more states make uu* a small part of A, which is then solved as a sparse matrix. */
    private static final int SPARSE_STATES = 3000;

    private KnownAnswers() {}

    /** From u to u*, the transfer function is m / (s + 1.1). */
    public static void hinf(int m) {
        Matrix u = Matrix.ofColumns(m, 1, ones(m, m, 1), null);
        Matrix row = Matrix.ofColumns(1, m, ones(m, m, 1), null);
        Matrix zero = Matrix.zero(1, 1);
        Plant plant = Plant.of(a(m, m), u, row).withPerformance(new Plant.Channel(u, row, zero, zero, zero));

        assertThat(MaxStab.evaluate(Problem.of(plant).withObjective("hinf"), new double[1])
                        .value())
                .isCloseTo(m / DECAY, within(1e-6));
    }

    /** Factors on the heap, off the heap, and in the real and the complex fronts of a sparse matrix. */
    static void everyKindOfLu() {
        Dense a = Dense.of(a(THREADED, THREADED));
        Dense u = Dense.ofReal(THREADED, 1, ones(THREADED, THREADED, 1));
        assertThat(new Lu(a).solve(u).re(0, 0)).isCloseTo(-1 / DECAY, within(1e-12));
        for (int states : new int[] {THREADED, SPARSE_STATES}) {
            Family family = Family.of(List.of("t"), a(THREADED, states))
                    .plus(Coefficient.parameter(0), Matrix.identity(states));
            try (ShiftedFamily solves = ShiftedFamilies.of(family);
                    ShiftedSystem system = solves.at(new double[1], ShiftedFamily.Purpose.ESTIMATE)) {
                solve(system, states, new Complex(1, 0));
                solve(system, states, new Complex(1, 1));
            }
        }
    }

    /** The solution of (A - z) y = u is -u / (1.1 + z). */
    private static void solve(ShiftedSystem system, int states, Complex z) {
        double[] u = ones(THREADED, states, 2);
        try (Factors factors = system.factor(List.of(z))) {
            factors.solve(new int[1], List.of(u));
        }
        double re = DECAY + z.re();
        assertThat(u[0]).isCloseTo(-re / (re * re + z.im() * z.im()), within(1e-12));
    }

    private static Matrix a(int m, int states) {
        Matrix.SparseBuilder a = Matrix.sparse(states, states);
        for (int i = 0; i < states; i++) {
            a.add(i, i, -1, 0);
            for (int j = 0; i < m && j < m; j++) {
                a.add(i, j, (1 - DECAY) / m, 0);
            }
        }
        return a.build();
    }

    private static double[] ones(int m, int states, int stride) {
        double[] u = new double[stride * states];
        for (int i = 0; i < m; i++) {
            u[stride * i] = 1;
        }
        return u;
    }
}
