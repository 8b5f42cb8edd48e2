package org.maxstab.linalg.sparse;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.maxstab.Complex;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * The multifrontal LU factors of a sparse matrix, after Duff and Reid: rows and columns are equilibrated, pivots pass a
 * threshold test, and a column with no safe pivot is delayed to the parent front. A real matrix is factored in real
 * arithmetic. The factors are immutable, so any number of threads can solve.
 */
public final class SparseLu {
    /** No multiplier exceeds this. It limits the growth of entries, while the planned order is mostly kept. */
    private static final double LARGEST_MULTIPLIER = 20;

    /** The limit if the diagonal has zeros, as constraints bring. Under the first, most of their columns would be delayed to the end. */
    private static final double SADDLE_MULTIPLIER = 1000;

    /** Stands in for a zero pivot, so that solves give a huge null vector. It is far below rounding. */
    private static final double TINY_PIVOT = Rounding.EPSILON / 1024;

    private static final int SCALING_SWEEPS = 3;
    private static final int FLOOR_STEPS = 12;

    private final Analysis analysis;
    private final SparseMatrix matrix;
    private final double norm;
    private final double largestMultiplier;
    private final double[] rowScale;
    private final double[] columnScale;
    private final Triangles factors;
    private boolean singular;

    public SparseLu(Analysis analysis, SparseMatrix matrix) {
        if (!matrix.isFinite()) {
            throw new NumericalException("a matrix overflowed: scale the data or narrow the bounds");
        }
        this.analysis = analysis;
        this.matrix = matrix;
        norm = matrix.normBound();
        boolean isSaddle = IntStream.range(0, matrix.size())
                .anyMatch(j -> matrix.modulus(matrix.pattern().entry(j, j)) == 0);
        largestMultiplier = isSaddle ? SADDLE_MULTIPLIER : LARGEST_MULTIPLIER;
        rowScale = new double[matrix.size()];
        columnScale = new double[matrix.size()];
        equilibrate();
        Front front = new Front(analysis, matrix.scaled(rowScale, columnScale));
        factors = new Triangles(analysis, front.width);
        try (FrontBlas blas = new FrontBlas(front)) {
            for (Analysis.Node node : analysis.nodes()) {
                front.assemble(node);
                int pivots = blas.pays() && blas.eliminate(largestMultiplier) ? front.complete : eliminate(front);
                factors.append(front, pivots);
                front.passOn(pivots);
            }
        }
    }

    /** Returns an upper bound on the norm of the matrix. */
    public double norm() {
        return norm;
    }

    /** Returns the memory that the triangles hold. */
    long bytes() {
        return factors.bytes();
    }

    /** Returns the sign of a real matrix's determinant. */
    public int determinantSign() {
        return factors.determinantSign();
    }

    /** Returns a lower bound on the least singular value, which is wrong with a negligible probability. */
    public double singularValueFloor(RandomGenerator random) {
        if (singular) {
            return 0;
        }
        UnaryOperator<double[]> inverseSquare =
                v -> Vectors.scale(solve(Vectors.scale(solve(v, true), norm), false), norm);
        Krylov krylov = Krylov.of(inverseSquare, Vectors.random(matrix.size(), random), FLOOR_STEPS);
        double floor = norm / Math.sqrt(krylov.radiusBound()) - Refinement.backwardError(matrix.size()) * norm;
        return floor > 0 ? floor : 0;
    }

    /**
     * Returns the x with A x = b, or A* x = b, for a matrix within rounding of A. It may overflow.
     *
     * @throws NumericalException if refinement does not get there
     */
    public double[] solve(double[] b, boolean adjoint) {
        return Refinement.solveOrFail(b, norm, r -> substitute(r, adjoint), x -> matrix.apply(x, adjoint));
    }

    /** Solves with the factors, and checks nothing. */
    public double[] substitute(double[] b, boolean adjoint) {
        // The adjoint solve is a transposed one between two conjugations.
        double sign = adjoint ? -1 : 1;
        double[] before = adjoint ? columnScale : rowScale;
        double[] after = adjoint ? rowScale : columnScale;
        double[] work = new double[b.length];
        for (int i = 0; i < before.length; i++) {
            work[2 * analysis.position(i)] = before[i] * b[2 * i];
            work[2 * analysis.position(i) + 1] = sign * before[i] * b[2 * i + 1];
        }
        double[] ordered = factors.solve(work, adjoint);
        for (int i = 0; i < after.length; i++) {
            work[2 * i] = after[i] * ordered[2 * analysis.position(i)];
            work[2 * i + 1] = sign * after[i] * ordered[2 * analysis.position(i) + 1];
        }
        return work;
    }

    /** Ruiz's scaling, by powers of two so that it is exact. */
    private void equilibrate() {
        Pattern pattern = matrix.pattern();
        int n = matrix.size();
        Arrays.fill(rowScale, 1);
        Arrays.fill(columnScale, 1);
        for (int sweep = 0; sweep < SCALING_SWEEPS; sweep++) {
            double[] rowLargest = new double[n];
            for (int j = 0; j < n; j++) {
                double columnLargest = 0;
                for (int k = pattern.start(j); k < pattern.start(j + 1); k++) {
                    int i = pattern.row(k);
                    double entry = (Math.abs(matrix.re(k)) + Math.abs(matrix.im(k))) * rowScale[i] * columnScale[j];
                    rowLargest[i] = Math.max(rowLargest[i], entry);
                    columnLargest = Math.max(columnLargest, entry);
                }
                columnScale[j] *= inverseRoot(columnLargest);
            }
            for (int i = 0; i < n; i++) {
                rowScale[i] *= inverseRoot(rowLargest[i]);
            }
        }
    }

    private static double inverseRoot(double value) {
        return value < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, -Math.getExponent(value) / 2);
    }

    /** Eliminates the complete columns that have a safe pivot, and returns their number. */
    private int eliminate(Front front) {
        int done = 0;
        int rejected = 0;
        while (done + rejected < front.complete) {
            int row = safePivot(front, done, done + rejected);
            if (row < 0) {
                rejected++;
                continue;
            }
            front.swapColumns(done, done + rejected);
            front.swapRows(done, row);
            if (front.magnitude(front.at(done, done)) < Double.MIN_NORMAL) {
                front.entries[front.at(done, done)] = TINY_PIVOT;
                singular = true;
            }
            Complex inverse = front.inversePivot(done);
            front.scaleColumn(done, done + 1, inverse.re(), inverse.im());
            for (int j = done + 1; j < front.size; j++) {
                int at = front.at(done, j);
                if (front.magnitude(at) != 0) {
                    front.subtractColumn(done, j, done + 1, front.entries[at], front.imaginary(at));
                }
            }
            done++;
        }
        return done;
    }

    /** Returns the complete row with the largest entry of a column, or -1 if a later row's is much larger. */
    private int safePivot(Front front, int firstRow, int column) {
        int best = firstRow;
        for (int i = firstRow + 1; i < front.complete; i++) {
            if (front.magnitude(front.at(i, column)) > front.magnitude(front.at(best, column))) {
                best = i;
            }
        }
        double limit = largestMultiplier * front.magnitude(front.at(best, column));
        for (int i = front.complete; i < front.size; i++) {
            if (front.magnitude(front.at(i, column)) > limit) {
                return -1;
            }
        }
        return best;
    }
}
