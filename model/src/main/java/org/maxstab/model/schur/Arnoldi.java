package org.maxstab.model.schur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.linalg.Basis;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.ShiftedSystem;

/** A few steps of shift-and-invert Arnoldi at several shifts at once. It finds eigenvalues, and excludes none. */
final class Arnoldi {
    private static final int STEPS = 24;

    /** A Ritz pair with this relative residual is near enough for Newton's method to take over. */
    private static final double RESIDUAL = 1e-3;

    private Arnoldi() {}

    /** Returns the Ritz values that have settled. The function multiplies by E, in the system's coordinates. */
    static List<Complex> eigenvaluesNear(
            ShiftedSystem system, int size, UnaryOperator<List<double[]>> mass, List<Complex> shifts) {
        List<Basis> bases = new ArrayList<>();
        List<List<double[]>> columns = new ArrayList<>();
        for (int k = 0; k < shifts.size(); k++) {
            bases.add(new Basis(size));
            bases.get(k).absorb(Vectors.random(size, new SplittableRandom(k)), 0);
            columns.add(new ArrayList<>());
        }
        try (Factors factors = system.factor(shifts)) {
            for (int step = 0; step < STEPS; step++) {
                int newest = step;
                int[] active = IntStream.range(0, shifts.size())
                        .filter(k -> bases.get(k).size() > newest)
                        .toArray();
                List<double[]> vectors = mass.apply(Arrays.stream(active)
                        .mapToObj(k -> bases.get(k).vectors().get(newest))
                        .toList());
                factors.solve(active, vectors);
                for (int i = 0; i < active.length; i++) {
                    columns.get(active[i]).add(bases.get(active[i]).absorb(vectors.get(i), 0));
                }
            }
        }
        List<Complex> found = new ArrayList<>();
        for (int k = 0; k < shifts.size(); k++) {
            found.addAll(settled(columns.get(k), shifts.get(k)));
        }
        return found;
    }

    private static List<Complex> settled(List<double[]> columns, Complex shift) {
        int m = columns.size();
        Dense hessenberg = Dense.ofColumns(
                m + 1,
                columns.stream().map(column -> Arrays.copyOf(column, 2 * m + 2)).toList());
        if (!Double.isFinite(Vectors.norm(hessenberg.data()))) {
            return List.of(shift);
        }
        Eigen ritz = Eigen.of(hessenberg.block(0, m, 0, m), null);
        List<Complex> found = new ArrayList<>();
        for (int j = 0; j < m; j++) {
            Complex value = ritz.values().get(j);
            double last =
                    ritz.right().get(m - 1, j).abs() / Vectors.norm(ritz.right().column(j));
            if (hessenberg.re(m, m - 1) * last < RESIDUAL * value.abs()) {
                found.add(shift.plus(Complex.ONE.dividedBy(value)));
            }
        }
        return found;
    }
}
