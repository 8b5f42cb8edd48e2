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
 * @param floor a lower bound on its least singular value, which is 0 only if it is singular
 * @param isDefinite whether it is Hermitian with no eigenvalue below that
 */
record SparseMass(double floor, boolean isDefinite) {
    static final SparseMass IDENTITY = new SparseMass(1, true);
    static final SparseMass SINGULAR = new SparseMass(0, false);

    /** The floor only sets the size of a region to search, so it may be this fraction too low. */
    private static final double SLACK = 0.2;

    /** Examines E, and refuses it if its units make it singular to working precision. */
    static SparseMass of(Analysis analysis, SparseMatrix e, RandomGenerator random) {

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
            throw new InvalidProblemException(
                    "E is too badly scaled (its least singular value is lost in the rounding of its norm, "
                            + (float) norm + "): scale its rows, or set those that stand for algebraic equations to 0");
        }
        return new SparseMass(floor, false);
    }
}
