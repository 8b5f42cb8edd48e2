package org.maxstab.model.sparse;

import java.util.List;
import java.util.Random;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.model.shifted.Operators;
import org.maxstab.spi.Budget;

/** Matrices for the tests. */
public final class Samples {
    private Samples() {}

    public static Budget budget() {
        return Budget.start(Options.defaults());
    }

    public static SparseShiftedFamily solves(Family family) {
        return new SparseShiftedFamily(new Operators(family), null, 1);
    }

    /** Returns the five-point stencil with -4 + shift in the middle, and 1 + wind and 1 - wind along one axis. */
    public static Matrix grid(int side, double wind, double shift) {
        Matrix.SparseBuilder a = Matrix.sparse(side * side, side * side);
        for (int k = 0; k < side * side; k++) {
            a.add(k, k, shift - 4, 0);
            if (k % side > 0) {
                a.add(k, k - 1, 1 + wind, 0).add(k - 1, k, 1 - wind, 0);
            }
            if (k >= side) {
                a.add(k, k - side, 1, 0).add(k - side, k, 1, 0);
            }
        }
        return a.build();
    }

    /** Returns the rightmost eigenvalue of the unshifted stencil. */
    public static double gridAbscissa(int side, double wind) {
        return -4 + 2 * (1 + Math.sqrt(1 - wind * wind)) * Math.cos(Math.PI / (side + 1));
    }

    /** Returns a multiple of the identity plus random entries, a few in each column. */
    public static Matrix random(int n, double diagonal, double size, boolean complex, Random random) {
        Matrix.SparseBuilder a = Matrix.sparse(n, n);
        for (int j = 0; j < n; j++) {
            a.add(j, j, diagonal, 0);
            for (int k = 0; k < 3; k++) {
                a.add(random.nextInt(n), j, size * random.nextGaussian(), complex ? size * random.nextGaussian() : 0);
            }
        }
        return a.build();
    }

    public static Matrix gaussian(int rows, int columns, Random random) {
        double[] entries = random.doubles((long) rows * columns)
                .map(u -> random.nextGaussian() / Math.sqrt((double) rows * columns))
                .toArray();
        return Matrix.ofColumns(rows, columns, entries, null);
    }

    /** Returns the base with two random terms of rank one. */
    public static Family withFeedback(Matrix base, Random random) {
        int n = base.rows();
        return Family.of(List.of("a", "b"), base)
                .plus(Coefficient.parameter(0), gaussian(n, 1, random), gaussian(1, n, random))
                .plus(Coefficient.parameter(1), gaussian(n, 1, random), gaussian(1, n, random));
    }
}
