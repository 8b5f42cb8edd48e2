package org.maxstab.linalg.sparse;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.maxstab.Complex;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * Lower bounds on the eigenvalues of a sparse Hermitian matrix H. If H - s has a Cholesky factor L, none is below s by
 * more than the backward error, which is a small multiple of |L| |L*|. No chance is involved.
 */
public record Cholesky(Analysis analysis, SparseMatrix hermitian) {
    /** How often the shift moves nearer to a least eigenvalue that is slow to converge. */
    private static final int ROUNDS = 3;

    private static final double APPROACH = 0.99;
    private static final int ESTIMATE_STEPS = 24;

    /** Returns a lower bound on the eigenvalues, just below the shift, or nothing if one is below that. */
    OptionalDouble floorAt(double shift) {
        SparseMatrix shifted = hermitian.plusDiagonal(-shift);
        if (!shifted.isFinite()) {
            return OptionalDouble.empty();
        }
        Front front = new Front(analysis, shifted);
        double[] rowSums = new double[shifted.size()];
        try (FrontBlas blas = new FrontBlas(front)) {
            for (Analysis.Node node : analysis.nodes()) {
                front.assemble(node);
                if (!(blas.pays() ? blas.eliminateDefinite() : eliminate(front))) {
                    return OptionalDouble.empty();
                }
                addRowSums(front, rowSums);
                front.passOn(front.complete);
            }
        }
        double error = Rounding.unit(analysis.largestFront()) * (Vectors.largest(rowSums) + Math.abs(shift));
        return Double.isFinite(error) ? OptionalDouble.of(shift - error) : OptionalDouble.empty();
    }

    /**
     * Returns a lower bound that is, if it can be, within a fraction of the least eigenvalue; nothing if that is below
     * the start.
     */
    public OptionalDouble sharpFloor(double start, double slack, RandomGenerator random) {
        OptionalDouble floor = floorAt(start);
        double shift = start;
        for (int round = 0; round < ROUNDS && floor.isPresent(); round++) {
            double least = leastAbove(shift, random);
            double error = shift - floor.getAsDouble();
            double target = least - slack * Math.abs(least) - error / 8;
            if (!(target > shift)) {
                break;
            }
            OptionalDouble sharp = floorAt(target);
            if (sharp.isPresent()) {
                return sharp;
            }
            shift += APPROACH * (target - shift);
            OptionalDouble nearer = floorAt(shift);
            if (nearer.isEmpty()) {
                break;
            }
            floor = nearer;
        }
        return floor;
    }

    private double leastAbove(double shift, RandomGenerator random) {
        SparseLu lu = new SparseLu(analysis, hermitian.plusDiagonal(-shift));
        Krylov krylov =
                Krylov.of(v -> lu.substitute(v, false), Vectors.random(hermitian.size(), random), ESTIMATE_STEPS);
        return shift
                + 1
                        / krylov.ritzValues().stream()
                                .mapToDouble(Complex::abs)
                                .max()
                                .orElse(Double.NaN);
    }

    /** Leaves L in the lower triangle, or returns false at a pivot that is not positive. */
    private static boolean eliminate(Front front) {
        for (int k = 0; k < front.complete; k++) {
            double pivot = front.entries[front.at(k, k)];
            if (!(pivot > 0)) {
                return false;
            }
            front.scaleColumn(k, k, 1 / Math.sqrt(pivot), 0);
            for (int j = k + 1; j < front.size; j++) {
                int at = front.at(j, k);
                front.subtractColumn(k, j, j, front.entries[at], -front.imaginary(at));
            }
        }
        return true;
    }

    /** Adds the front's share of the row sums of |L| |L*|. */
    private static void addRowSums(Front front, double[] rowSums) {
        for (int k = 0; k < front.complete; k++) {
            double columnSum = 0;
            for (int i = k; i < front.size; i++) {
                columnSum += front.magnitude(front.at(i, k));
            }
            for (int i = k; i < front.size; i++) {
                rowSums[front.rows[i]] += columnSum * front.magnitude(front.at(i, k));
            }
        }
    }
}
