package org.maxstab.linalg.offheap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Vectors;

/**
 * Solves with H - zI for an upper Hessenberg H and a batch of shifts, by the RQ factorization of G. Henry, made recursive.
 * Only small diagonal blocks see the shifts. The rest is products with H, which all vectors share.
 *
 * <p>Rotations of the columns clear the subdiagonal from the bottom up. They carry one column w along, and row j mixes it
 * with column j - 1 of the matrix. So a range of rows has a coefficient for each of those columns and one for w. Its null
 * vector says how the w that it passes on is made of them. One thread uses an instance.
 */
public final class HessenbergFactors {
    private static final int BLOCK = 20;

    private final NativeMatrix h;
    private final List<Complex> shifts;
    private final int size;
    private final Range root;

    /** Some rows, with what each shift needs of them. */
    private sealed interface Range {}

    private record Block(int from, List<Trapezoid> ofShift) implements Range {}

    /**
     * Two halves.
     *
     * @param carried the top rows of the w that enters
     * @param passed the null vector of the bottom half, with the coefficient of w last
     */
    private record Halves(
            int from, int middle, int to, Range top, Range bottom, List<double[]> carried, List<double[]> passed)
            implements Range {}

    /** Factors for each shift. An exactly singular matrix is no error: its solves overflow. */
    public HessenbergFactors(NativeMatrix h, List<Complex> shifts) {
        this.h = h;
        this.shifts = shifts;
        size = h.rows();
        List<double[]> carried = new ArrayList<>();
        List<double[]> nulls = new ArrayList<>();
        for (Complex z : shifts) {
            double[] last = new double[2 * size];
            Arrays.setAll(last, i -> i % 2 == 0 ? h.re(i / 2, size - 1) : h.im(i / 2, size - 1));
            last[2 * size - 2] -= z.re();
            last[2 * size - 1] -= z.im();
            carried.add(last);
            nulls.add(new double[2 * size]);
        }
        try (Batch batch = new Batch(IntStream.range(0, shifts.size()).toArray(), carried, nulls)) {
            root = factor(0, size, batch);
        }
    }

    /** Overwrites each vector with its solution, or that of the adjoint, for the shift of its index. */
    public void solve(int[] indices, List<double[]> vectors, boolean adjoint) {
        List<double[]> columns = vectors.stream().map(v -> new double[2 * size]).toList();
        try (Batch batch = new Batch(indices, vectors, columns)) {
            if (adjoint) {
                for (int k = 0; k < indices.length; k++) {
                    System.arraycopy(vectors.get(k), 0, columns.get(k), 2, 2 * size - 2);
                    batch.weights[k] = last(vectors.get(k));
                }
                solveAdjoint(root, batch);
                return;
            }
            solve(root, batch);
            for (int k = 0; k < indices.length; k++) {
                System.arraycopy(columns.get(k), 2, vectors.get(k), 0, 2 * size - 2);
                vectors.get(k)[2 * size - 2] = batch.weights[k].re();
                vectors.get(k)[2 * size - 1] = batch.weights[k].im();
            }
        }
    }

    /** The batch's rows hold w, and its columns and weights get the null vector. */
    private Range factor(int from, int to, Batch batch) {
        if (to - from <= BLOCK) {
            Dense entries = new Dense(to - from, to - from);
            for (int j = Math.max(from, 1); j < to; j++) {
                for (int i = from; i <= j; i++) {
                    entries.set(i - from, j - from, h.re(i, j - 1), h.im(i, j - 1));
                }
            }
            List<Trapezoid> blocks = new ArrayList<>();
            for (int k = 0; k < shifts.size(); k++) {
                blocks.add(new Trapezoid(entries, shifts.get(k), part(batch.rows.get(k), from, to)));
                batch.weights[k] = blocks.get(k).nullVector(batch.columns.get(k), from);
            }
            return new Block(from, blocks);
        }
        int middle = (from + to) / 2;
        List<double[]> carried =
                batch.rows.stream().map(w -> part(w, from, middle)).toList();
        Range bottom = factor(middle, to, batch);
        List<double[]> passed = new ArrayList<>();
        for (int k = 0; k < shifts.size(); k++) {
            passed.add(Arrays.copyOfRange(batch.columns.get(k), 2 * middle, 2 * to + 2));
            passed.get(k)[2 * (to - middle)] = batch.weights[k].re();
            passed.get(k)[2 * (to - middle) + 1] = batch.weights[k].im();
            Arrays.fill(batch.rows.get(k), 2 * from, 2 * middle, 0);
            add(batch.rows.get(k), from, middle, batch.weights[k], carried.get(k));
        }
        batch.addColumns(1, from, middle, to);
        Range top = factor(from, middle, batch);
        for (int k = 0; k < shifts.size(); k++) {
            Arrays.fill(batch.columns.get(k), 2 * middle, 2 * to, 0);
            add(batch.columns.get(k), middle, to, batch.weights[k], passed.get(k));
            batch.weights[k] = batch.weights[k].times(last(passed.get(k)));
        }
        return new Halves(from, middle, to, top, bottom, carried, passed);
    }

    /** Uses up the batch's rows, and sets its columns and weights. */
    private void solve(Range range, Batch batch) {
        if (range instanceof Block block) {
            Arrays.setAll(
                    batch.weights,
                    k -> block.ofShift
                            .get(batch.indices[k])
                            .solve(batch.rows.get(k), batch.columns.get(k), block.from));
        } else if (range instanceof Halves halves) {
            solve(halves.bottom, batch);
            Complex[] below = batch.weights.clone();
            for (int k = 0; k < below.length; k++) {
                add(
                        batch.rows.get(k),
                        halves.from,
                        halves.middle,
                        below[k].times(-1),
                        halves.carried.get(batch.indices[k]));
            }
            batch.addColumns(-1, halves.from, halves.middle, halves.to);
            solve(halves.top, batch);
            for (int k = 0; k < below.length; k++) {
                double[] passed = halves.passed.get(batch.indices[k]);
                add(batch.columns.get(k), halves.middle, halves.to, batch.weights[k], passed);
                batch.weights[k] = below[k].plus(batch.weights[k].times(last(passed)));
            }
        }
    }

    /** Takes the adjoints of the steps of a solve, in reverse order. */
    private void solveAdjoint(Range range, Batch batch) {
        if (range instanceof Block block) {
            for (int k = 0; k < batch.weights.length; k++) {
                block.ofShift
                        .get(batch.indices[k])
                        .solveAdjoint(batch.rows.get(k), batch.columns.get(k), batch.weights[k], block.from);
            }
        } else if (range instanceof Halves halves) {
            Complex[] given = batch.weights.clone();
            for (int k = 0; k < given.length; k++) {
                double[] passed = halves.passed.get(batch.indices[k]);
                batch.weights[k] = Vectors.dot(part(batch.columns.get(k), halves.middle, halves.to), passed)
                        .conjugate()
                        .plus(last(passed).conjugate().times(given[k]));
            }
            solveAdjoint(halves.top, batch);
            batch.subtractRows(halves.from, halves.middle, halves.to);
            Arrays.setAll(
                    batch.weights,
                    k -> given[k].minus(Vectors.dot(
                            halves.carried.get(batch.indices[k]),
                            part(batch.rows.get(k), halves.from, halves.middle))));
            solveAdjoint(halves.bottom, batch);
        }
    }

    private static double[] part(double[] v, int from, int to) {
        return Arrays.copyOfRange(v, 2 * from, 2 * to);
    }

    private static Complex last(double[] v) {
        return new Complex(v[v.length - 2], v[v.length - 1]);
    }

    /** Adds a multiple of the leading entries of a vector to a range of another. */
    private static void add(double[] sum, int from, int to, Complex factor, double[] v) {
        for (int i = 0, k = 2 * from; k < 2 * to; i += 2, k += 2) {
            sum[k] += factor.re() * v[i] - factor.im() * v[i + 1];
            sum[k + 1] += factor.re() * v[i + 1] + factor.im() * v[i];
        }
    }

    /** Vectors in progress: entries by row, coefficients of column j - 1 at j, and the coefficient of w. */
    private final class Batch implements AutoCloseable {
        final int[] indices;
        final List<double[]> rows;
        final List<double[]> columns;
        final Complex[] weights;
        private final NativeMatrix byRow;
        private final NativeMatrix byColumn;

        Batch(int[] indices, List<double[]> rows, List<double[]> columns) {
            this.indices = indices;
            this.rows = rows;
            this.columns = columns;
            weights = new Complex[indices.length];
            byRow = new NativeMatrix(indices.length, size, true);
            byColumn = new NativeMatrix(indices.length, size, true);
        }

        /** Adds a multiple of the bottom half's columns, times their coefficients, to the top rows. */
        void addColumns(double factor, int from, int middle, int to) {
            byColumn.load(columns, middle, middle - 1, to - middle);
            byRow.load(rows, from, from, middle - from);
            h.addProduct(factor, false, byColumn, middle - 1, to - 1, byRow, from, middle);
            byRow.store(rows, from, from, middle - from);
            for (int k = 0; k < indices.length; k++) {
                add(
                        rows.get(k),
                        middle - 1,
                        middle,
                        shifts.get(indices[k]).times(-factor),
                        part(columns.get(k), middle, middle + 1));
            }
        }

        /** Subtracts the adjoint of that product from the coefficients. */
        void subtractRows(int from, int middle, int to) {
            byRow.load(rows, from, from, middle - from);
            byColumn.load(columns, middle, middle - 1, to - middle);
            h.addProduct(-1, true, byRow, from, middle, byColumn, middle - 1, to - 1);
            byColumn.store(columns, middle, middle - 1, to - middle);
            for (int k = 0; k < indices.length; k++) {
                add(
                        columns.get(k),
                        middle,
                        middle + 1,
                        shifts.get(indices[k]).conjugate(),
                        part(rows.get(k), middle - 1, middle));
            }
        }

        @Override
        public void close() {
            byRow.close();
            byColumn.close();
        }
    }
}
