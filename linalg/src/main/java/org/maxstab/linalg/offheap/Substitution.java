package org.maxstab.linalg.offheap;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;

/**
 * Solves with a quasi-triangular pencil S - zT for many vectors at once, each with its own shift. Only the small
 * diagonal blocks see the shifts; the rest is matrix products, which are real if the pencil is.
 */
public final class Substitution {
    private static final int BLOCK = 16;

    private final NativeMatrix s;
    private final @Nullable NativeMatrix t;
    /** Where each diagonal block starts, and then the size. */
    private final List<Integer> starts = new ArrayList<>();

    private final List<DiagonalBlock> blocks = new ArrayList<>();
    private final List<DiagonalBlock> adjointBlocks = new ArrayList<>();

    /** A null T is the identity. */
    public Substitution(NativeMatrix s, @Nullable NativeMatrix t) {
        this.s = s;
        this.t = t;
        int n = s.rows();
        int from = 0;
        while (from < n) {
            int to = Math.min(n, from + BLOCK);
            if (to < n && s.re(to, to - 1) != 0) {
                to++;
            }
            starts.add(from);
            blocks.add(new DiagonalBlock(s, t, from, to, false));
            adjointBlocks.add(new DiagonalBlock(s, t, from, to, true));
            from = to;
        }
        starts.add(n);
    }

    /** Overwrites each vector with its solution. */
    public void solve(List<Complex> shifts, List<double[]> vectors, boolean adjoint) {
        double[] z = new double[2 * shifts.size()];
        for (int k = 0; k < shifts.size(); k++) {
            z[2 * k] = shifts.get(k).re();
            z[2 * k + 1] = adjoint ? -shifts.get(k).im() : shifts.get(k).im();
        }
        try (NativeMatrix panel = NativeMatrix.panel(vectors, s.rows());
                NativeMatrix shifted = new NativeMatrix(vectors.size(), t == null ? 0 : s.rows(), true)) {
            solve(new DiagonalBlock.Work(z, panel, shifted, BLOCK + 1), adjoint, 0, blocks.size());
            panel.store(vectors, 0, 0, s.rows());
        }
    }

    /** Solves for one half of these blocks, takes it out of the other half's right-hand sides, and solves for those. */
    private void solve(DiagonalBlock.Work work, boolean adjoint, int first, int end) {
        if (end - first == 1) {
            (adjoint ? adjointBlocks : blocks).get(first).solve(work);
            return;
        }
        int middle = (first + end) / 2;
        solve(work, adjoint, adjoint ? first : middle, adjoint ? middle : end);
        int known = starts.get(adjoint ? first : middle);
        int knownEnd = starts.get(adjoint ? middle : end);
        int open = starts.get(adjoint ? middle : first);
        int openEnd = starts.get(adjoint ? end : middle);
        s.addProduct(-1, adjoint, work.panel, known, knownEnd, work.panel, open, openEnd);
        if (t != null) {
            t.addProduct(1, adjoint, work.shifted, known, knownEnd, work.panel, open, openEnd);
        }
        solve(work, adjoint, adjoint ? middle : first, adjoint ? end : middle);
    }
}
