package org.maxstab.linalg.shifted;

import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrf2_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrs_work;
import static org.maxstab.linalg.Native.BY_COLUMNS;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Native;
import org.maxstab.spi.Budget;

/** A dense system with one LU factorization for each shift: the cheapest way to a few shifts if a term has full rank. */
record LuSystem(Operators operators, double[] x) implements ShiftedSystem {
    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public double sampleCost() {
        return 3 * Math.pow(operators.size(), 3);
    }

    @Override
    public Factors factor(List<Complex> shifts) {
        LuFactors factors = new LuFactors(operators.size());
        try {
            shifts.forEach(z -> factors.add(Assembly.complexShifted(operators, x, z)));
        } catch (RuntimeException e) {
            factors.close();
            throw e;
        }
        return factors;
    }

    @Override
    public Stability stability(Boundary boundary, Budget budget) {
        return DenseStability.compute(operators, x, boundary, budget);
    }

    @Override
    public void close() {}

    private static final class LuFactors implements Factors {
        private final int n;
        private final List<NativeMatrix> triangles = new ArrayList<>();
        private final List<IntBuffer> pivots = new ArrayList<>();

        LuFactors(int n) {
            this.n = n;
        }

        void add(NativeMatrix matrix) {
            IntBuffer order = IntBuffer.allocate(n);
            triangles.add(matrix);
            pivots.add(order);
            // A positive info means a zero pivot, with which the solves overflow, as the interface allows.
            Native.call(
                    "zgetrf",
                    () -> Native.needsGetrf2(n)
                            ? LAPACKE_zgetrf2_work(BY_COLUMNS, n, n, matrix.finiteData(), n, order)
                            : LAPACKE_zgetrf_work(BY_COLUMNS, n, n, matrix.finiteData(), n, order));
        }

        @Override
        public void solve(int[] shifts, List<double[]> vectors) {
            substitute('N', shifts, vectors);
        }

        @Override
        public void solveAdjoint(int[] shifts, List<double[]> vectors) {
            substitute('C', shifts, vectors);
        }

        private void substitute(char form, int[] shifts, List<double[]> vectors) {
            for (int k = 0; k < shifts.length; k++) {
                if (vectors.get(k).length != 2 * n) {
                    throw new IllegalArgumentException("a vector does not have " + n + " entries");
                }
                DoubleBuffer lu = triangles.get(shifts[k]).data();
                IntBuffer order = pivots.get(shifts[k]);
                DoubleBuffer b = DoubleBuffer.wrap(vectors.get(k));
                Native.check(
                        "zgetrs", () -> LAPACKE_zgetrs_work(BY_COLUMNS, Native.option(form), n, 1, lu, n, order, b, n));
            }
        }

        @Override
        public void close() {
            triangles.forEach(NativeMatrix::close);
        }
    }
}
