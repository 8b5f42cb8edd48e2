package org.maxstab.model.sparse;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.maxstab.InvalidProblemException;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.sparse.Analysis;
import org.maxstab.linalg.sparse.Cholesky;
import org.maxstab.linalg.sparse.SparseLu;
import org.maxstab.linalg.sparse.SparseMatrix;

/**
 * What is proved of a sparse E.
 *
 * @param floor a positive lower bound on its least singular value
 * @param isDefinite whether it is Hermitian with no eigenvalue below that
 */
record SparseMass(double floor, boolean isDefinite) {
    static final SparseMass IDENTITY = new SparseMass(1, true);

    /** The floor only sets the size of a region to search, so it may be this fraction too low. */
    private static final double SLACK = 0.2;

    /** Examines E, and refuses it if it is singular to working precision. */
    static SparseMass of(Analysis analysis, SparseMatrix e, RandomGenerator random) {
        requireNoEmptyLine(e);
        double norm = e.normBound();
        double rounding = Rounding.unit(e.size()) * norm;
        if (e.isHermitian()) {
            OptionalDouble floor = new Cholesky(analysis, e).sharpFloor(0, SLACK, random);
            if (floor.orElse(0) > rounding) {
                return new SparseMass(floor.getAsDouble(), true);
            }
        }
        double floor = new SparseLu(analysis, e).singularValueFloor(random);
        if (!(floor > rounding / 2)) {
            throw singular("its least singular value is lost in the rounding of its norm, " + (float) norm);
        }
        return new SparseMass(floor, false);
    }

    private static void requireNoEmptyLine(SparseMatrix e) {
        boolean[] rowUsed = new boolean[e.size()];
        boolean[] columnUsed = new boolean[e.size()];
        e.forEach((i, j, re, im) -> {
            rowUsed[i] |= re != 0 || im != 0;
            columnUsed[j] |= re != 0 || im != 0;
        });
        for (int k = 0; k < e.size(); k++) {
            if (!rowUsed[k] || !columnUsed[k]) {
                throw singular("its " + (rowUsed[k] ? "column " : "row ") + (k + 1) + " is zero");
            }
        }
    }

    private static InvalidProblemException singular(String cause) {
        return new InvalidProblemException("E is singular (" + cause + "): eliminate the algebraic equations first");
    }
}
