package org.maxstab.model;

import java.util.Optional;
import org.maxstab.Family;
import org.maxstab.linalg.Memory;
import org.maxstab.model.descriptor.Mass;
import org.maxstab.model.schur.DenseShiftedFamily;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.sparse.SparseShiftedFamily;

/** Chooses how a large family is solved with, by its entries and not by how they are stored. */
public final class ShiftedFamilies {
    /** A sparse solve takes about this many times as long for an entry of its factors as a dense one does in BLAS. */
    private static final double SPARSE_PENALTY = 12;

    /** Beyond this size the one Schur form takes minutes, so sparse factors win with much more fill. */
    private static final int SLOW_SCHUR = 5000;

    /** The most states whose complex matrix fits in one buffer. */
    private static final int MAX_DENSE_STATES = 11_500;

    /** The matrices that the dense solves hold: a Schur form with its vectors, and the copies of an eigenvalue test. */
    private static final int DENSE_MATRICES = 6;

    private ShiftedFamilies() {}

    /** Returns the solves with the default seed. */
    public static ShiftedFamily of(Family family) {
        return of(family, 0);
    }

    /**
     * Returns the solves for a family with at least one state. The caller closes them.
     *
     * @throws org.maxstab.InvalidProblemException if they cannot fit in memory
     */
    public static ShiftedFamily of(Family family, long seed) {
        Optional<Mass> singular = family.e().map(Mass::of).filter(Mass::isSingular);
        double n = family.size();
        boolean complex = family.base().isComplex() || family.e().isPresent();
        double denseBytes = DENSE_MATRICES * n * n * Double.BYTES * (complex ? 2 : 1);
        // Only the sparse solves know the pencil at infinity.
        boolean denseFits = singular.isEmpty() && n <= MAX_DENSE_STATES && denseBytes <= Memory.machine();
        double affordable = n * n / (n > SLOW_SCHUR || !denseFits ? 2 : SPARSE_PENALTY);
        if (singular.isPresent() || SparseShiftedFamily.entries(family) < affordable) {
            Operators operators = new Operators(family);
            boolean chosen = false;
            try {
                SparseShiftedFamily sparse = new SparseShiftedFamily(operators, singular.orElse(null), seed);
                if (!denseFits || (sparse.factorEntries() < affordable && sparse.bytesNeeded() <= Memory.heap())) {
                    sparse.requireMemory();
                    chosen = true;
                    return sparse;
                }
            } finally {
                if (!chosen) {
                    operators.close();
                }
            }
        }
        Memory.requireMachine("dense solves with " + family.size() + " states", denseBytes);
        return new DenseShiftedFamily(family, seed);
    }
}
