package org.maxstab.inner.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Qr;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.dense.Descent;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.spi.Budget;

/** What both solvers do first: shrink a tall pencil, and minimize along the boundary. */
final class ReducedPencil {
    /** Only a first level is sought from eigenvalues, so the few nearest the boundary will do. */
    private static final int STARTS = 4;

    private ReducedPencil() {}

    /** Returns a pencil with the same singular values and at most twice as many rows as columns, by a QR of [G F]. */
    static Pencil of(Dense f, Dense g) {
        int n = f.columns();
        if (f.rows() == n) {
            return new Pencil(f, Arrays.equals(g.data(), Dense.identity(n).data()) ? null : g);
        }
        Dense r = Qr.triangleOf(new Dense(f.rows(), 2 * n).setBlock(0, 0, 1, g).setBlock(0, n, 1, f));
        return new Pencil(r.block(0, r.rows(), n, n), r.block(0, r.rows(), 0, n));
    }

    /** Returns the global minimum along the boundary. */
    static LevelSets.Minimum alongBoundary(
            Pencil pencil, Boundary boundary, List<Complex> starts, double tolerance, Budget budget) {
        List<Complex> points = new ArrayList<>(starts);
        if (starts.isEmpty()) {
            pencil.eigenvalues().stream()
                    .sorted(Comparator.comparingDouble(z -> Math.abs(boundary.excess(z))))
                    .limit(STARTS)
                    .forEach(points::add);
        }
        points.add(boundary.point(0));
        Triplet lowest = points.stream()
                .map(z -> pencil.sample(boundary.nearest(z), null))
                .min(Comparator.comparingDouble(Triplet::sigma))
                .orElseThrow();
        Triplet start = new Descent(pencil, boundary, Rounding.EPSILON).alongBoundary(lowest.z(), lowest.v());
        return LevelSets.minimize(pencil, boundary, start, tolerance, budget::remains);
    }
}
