package org.maxstab.inner.levels;

import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Qr;

/**
 * Gu's test in pencil form: where does a level set of a tall pencil have a horizontal chord of a given length?
 *
 * <p>Let F = [A; B] and G = [R; 0]. The level d is a singular value at a + iw if and only if iw is an eigenvalue of
 * (H - aJ, M), with H = [A, -dI; dI - B*B/d, -A*], J = diag(R, -R*) and M = diag(R, R*). Both ends of a chord of length
 * c have the same w, so that (H - aJ) X M' = M X (H - (a + c)J)' for some X. That is an eigenproblem in a, of order 4n^2.
 * Half of its eigenvalues are infinite, and one QR removes them.
 */
final class ChordTest {
    private final int n;
    private final Dense h;
    private final Dense j;
    private final Dense m;

    /** Takes a pencil from {@link ReducedPencil}. */
    ChordTest(Pencil pencil, double level) {
        n = pencil.columns();
        Dense a = pencil.f().block(0, n, 0, n);
        Dense b = pencil.f().block(n, pencil.rows() - n, 0, n);
        Dense r = pencil.mass().block(0, n, 0, n);
        // A diagonal similarity gives both off-diagonal blocks the same size.
        double size = Math.max(b.normBound(), level);
        h = new Dense(2 * n, 2 * n)
                .setBlock(0, 0, 1, a)
                .setBlock(0, n, -size, Dense.identity(n))
                .setBlock(n, 0, -1 / size, b.adjointTimes(b).addToDiagonal(-level * level, 0))
                .setBlock(n, n, -1, a.adjoint());
        j = new Dense(2 * n, 2 * n).setBlock(0, 0, 1, r).setBlock(n, n, -1, r.adjoint());
        m = new Dense(2 * n, 2 * n).setBlock(0, 0, 1, r).setBlock(n, n, 1, r.adjoint());
    }

    /**
     * Returns real parts, among which is that of the middle of every chord. Each eigenvalue gives one, so that no
     * tolerance on "real" can lose a chord.
     */
    double[] middles(double chord) {
        int half = 2 * n * n;
        Dense shifted = h.copy().addScaled(-chord, 0, j);
        // The columns are those of the left side for the diagonal blocks of X, which the right side maps to zero,
        // then those of the left side for the other blocks, then those of the right side.
        Dense sides = new Dense(2 * half, 3 * half);
        int diagonal = 0;
        int other = half;
        for (int p = 0; p < 2 * n; p++) {
            for (int q = 0; q < 2 * n; q++) {
                if ((p < n) == (q < n)) {
                    setImage(sides, diagonal++, h, shifted, p, q);
                } else {
                    setImage(sides, other + half, j, j, p, q);
                    setImage(sides, other++, h, shifted, p, q);
                }
            }
        }
        Dense r = Qr.triangleOf(sides);
        return Eigen.valuesOf(r.block(half, half, half, half), r.block(half, half, 2 * half, half)).stream()
                .mapToDouble(end -> end.re() + chord / 2)
                .sorted()
                .toArray();
    }

    /** Writes first X M' - M X second' into a column, for the X whose only entry is a 1 at (p, q). */
    private void setImage(Dense target, int column, Dense first, Dense second, int p, int q) {
        for (int i = 0; i < 2 * n; i++) {
            for (int k = 0; k < 2 * n; k++) {
                Complex entry =
                        first.get(i, p).times(m.get(k, q)).minus(m.get(i, p).times(second.get(k, q)));
                target.set(2 * n * i + k, column, entry.re(), entry.im());
            }
        }
    }
}
