package org.maxstab.verifier;

import org.maxstab.linalg.Rounding;

/**
 * Proves a matrix positive definite by a factorization in floating point, after Rump. If one of H ends, it is exact for a
 * matrix whose entries differ by at most g sqrt(h_ii h_jj), with g = 4 (n + 2) eps. So lowering the diagonal by the
 * fraction n g beforehand makes it a proof. LAPACK's is not used, since it may pass over a pivot that is NaN.
 */
final class Cholesky {
    /** With every pivot above this, what underflows is far less than the rounding that g allows. */
    private static final double LEAST_PIVOT = 1e-290;

    private Cholesky() {}

    /** Returns whether every Hermitian matrix within these columns is proved to have its eigenvalues above a level. */
    static boolean provesAbove(Balls[] columns, Ball level) {
        int n = columns.length;
        Ball kept = Ball.of(1 - 4.0 * n * (n + 2) * Rounding.EPSILON);
        double[][] r = new double[n][];
        for (int j = 0; j < n; j++) {
            r[j] = new double[2 * j + 2];
            double pivot = lowered(columns, j, level).times(kept).lower();
            for (int i = 0; i < j; i++) {
                double re = columns[j].get(2 * i).mid();
                double im = columns[j].get(2 * i + 1).mid();
                for (int k = 0; k < 2 * i; k += 2) {
                    re -= r[i][k] * r[j][k] + r[i][k + 1] * r[j][k + 1];
                    im -= r[i][k] * r[j][k + 1] - r[i][k + 1] * r[j][k];
                }
                r[j][2 * i] = re / r[i][2 * i];
                r[j][2 * i + 1] = im / r[i][2 * i];
                pivot -= r[j][2 * i] * r[j][2 * i] + r[j][2 * i + 1] * r[j][2 * i + 1];
            }
            if (!(pivot > LEAST_PIVOT)) {
                return false;
            }
            r[j][2 * j] = Math.sqrt(pivot);
        }
        return true;
    }

    /** Returns a diagonal entry less the level and the other radii of its row, which by Gershgorin makes up for those. */
    private static Ball lowered(Balls[] columns, int j, Ball level) {
        Ball entry = columns[j].get(2 * j).plus(level.negated());
        for (int i = 0; i < columns.length; i++) {
            for (int part = 0; part < 2 && i != j; part++) {
                entry = entry.plus(new Ball(
                        0,
                        columns[Math.max(i, j)].get(2 * Math.min(i, j) + part).radius()));
            }
        }
        return entry;
    }
}
