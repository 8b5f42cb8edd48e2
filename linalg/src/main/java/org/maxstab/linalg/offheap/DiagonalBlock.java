package org.maxstab.linalg.offheap;

import org.jspecify.annotations.Nullable;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;

/**
 * A small diagonal block of a quasi-triangular pencil S - zT, on the heap. That of the adjoint is stored in reverse
 * order, which makes it upper quasi-triangular too.
 */
final class DiagonalBlock {
    private final int from;
    private final int size;
    private final boolean reversed;
    private final boolean hasMass;
    private final Dense s;
    private final Dense t;

    /** One solve in progress. Entry i of all its vectors is one row here, and one column of the panel. */
    static final class Work {
        /** The right-hand sides, which become the solutions. */
        final NativeMatrix panel;
        /** Each solution times its shift, if there is a T. */
        final NativeMatrix shifted;

        private final double[] shifts;
        private final double[][] rows;
        private final double[] shiftedRow;
        /** A system of at most two equations, by rows, with its right-hand side: six complex numbers. */
        private final double[] pivot = new double[12];

        Work(double[] shifts, NativeMatrix panel, NativeMatrix shifted, int largestBlock) {
            this.shifts = shifts;
            this.panel = panel;
            this.shifted = shifted;
            rows = new double[largestBlock][shifts.length];
            shiftedRow = new double[shifts.length];
        }
    }

    DiagonalBlock(NativeMatrix wholeS, @Nullable NativeMatrix wholeT, int from, int to, boolean adjoint) {
        this.from = from;
        size = to - from;
        reversed = adjoint;
        hasMass = wholeT != null;
        s = copy(wholeS);
        t = wholeT == null ? Dense.identity(size) : copy(wholeT);
    }

    void solve(Work work) {
        int width = work.shifts.length;
        for (int i = 0; i < size; i++) {
            work.panel.data().get(place(i) * width, work.rows[i]);
        }
        int last = size - 1;
        while (last >= 0) {
            int first = last > 0 && s.re(last, last - 1) != 0 ? last - 1 : last;
            for (int k = 0; k < width; k += 2) {
                if (first == last) {
                    solveSingle(work, first, k);
                } else {
                    solvePair(work, first, k);
                }
            }
            for (int j = first; j <= last; j++) {
                work.panel.data().put(place(j) * width, work.rows[j]);
                eliminate(work, j, first);
            }
            last = first - 1;
        }
    }

    /** Takes the solved row j out of the rows above its pivot block. */
    private void eliminate(Work work, int j, int above) {
        double[] solved = work.rows[j];
        for (int i = 0; i < above; i++) {
            add(work.rows[i], -s.re(i, j), -s.im(i, j), solved);
        }
        if (hasMass) {
            double[] z = work.shifts;
            for (int k = 0; k < z.length; k += 2) {
                work.shiftedRow[k] = z[k] * solved[k] - z[k + 1] * solved[k + 1];
                work.shiftedRow[k + 1] = z[k] * solved[k + 1] + z[k + 1] * solved[k];
            }
            work.shifted.data().put(place(j) * z.length, work.shiftedRow);
            for (int i = 0; i < above; i++) {
                add(work.rows[i], t.re(i, j), t.im(i, j), work.shiftedRow);
            }
        }
    }

    private void solveSingle(Work work, int i, int k) {
        load(work, 0, i, i, k);
        divide(work.rows[i], k, work.pivot, 0);
    }

    /** Gaussian elimination with a row exchange, because Cramer's rule is not backward stable. */
    private void solvePair(Work work, int i, int k) {
        double[] m = work.pivot;
        for (int row = 0; row < 2; row++) {
            load(work, 6 * row, i + row, i, k);
            load(work, 6 * row + 2, i + row, i + 1, k);
            m[6 * row + 4] = work.rows[i + row][k];
            m[6 * row + 5] = work.rows[i + row][k + 1];
        }
        int top = Math.abs(m[0]) + Math.abs(m[1]) >= Math.abs(m[6]) + Math.abs(m[7]) ? 0 : 6;
        int bottom = 6 - top;
        divide(m, bottom, m, top);
        subtractProduct(m, bottom + 2, bottom, top + 2);
        subtractProduct(m, bottom + 4, bottom, top + 4);
        divide(m, bottom + 4, m, bottom + 2);
        subtractProduct(m, top + 4, top + 2, bottom + 4);
        divide(m, top + 4, m, top);
        work.rows[i][k] = m[top + 4];
        work.rows[i][k + 1] = m[top + 5];
        work.rows[i + 1][k] = m[bottom + 4];
        work.rows[i + 1][k + 1] = m[bottom + 5];
    }

    /** Writes entry (i, j) of S - zT, for the shift at k, into the pivot system. */
    private void load(Work work, int slot, int i, int j, int k) {
        double re = work.shifts[k];
        double im = work.shifts[k + 1];
        work.pivot[slot] = s.re(i, j) - re * t.re(i, j) + im * t.im(i, j);
        work.pivot[slot + 1] = s.im(i, j) - re * t.im(i, j) - im * t.re(i, j);
    }

    private static void subtractProduct(double[] m, int target, int a, int b) {
        m[target] -= m[a] * m[b] - m[a + 1] * m[b + 1];
        m[target + 1] -= m[a] * m[b + 1] + m[a + 1] * m[b];
    }

    private static void divide(double[] numbers, int at, double[] divisors, int by) {
        double scale = 1 / (Math.abs(divisors[by]) + Math.abs(divisors[by + 1]));
        double re = divisors[by] * scale;
        double im = divisors[by + 1] * scale;
        double factor = scale / (re * re + im * im);
        double real = (numbers[at] * re + numbers[at + 1] * im) * factor;
        numbers[at + 1] = (numbers[at + 1] * re - numbers[at] * im) * factor;
        numbers[at] = real;
    }

    private static void add(double[] row, double re, double im, double[] other) {
        if (im == 0) {
            Vectors.addScaled(row, re, other);
        } else {
            Vectors.addScaled(row, re, im, other);
        }
    }

    private int place(int i) {
        return from + (reversed ? size - 1 - i : i);
    }

    private Dense copy(NativeMatrix whole) {
        Dense block = new Dense(size, size);
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                int row = place(reversed ? j : i);
                int column = place(reversed ? i : j);
                block.set(i, j, whole.re(row, column), (reversed ? -1 : 1) * whole.im(row, column));
            }
        }
        return block;
    }
}
