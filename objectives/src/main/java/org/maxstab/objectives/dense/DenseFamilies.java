package org.maxstab.objectives.dense;

import java.util.List;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Memory;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Svd;

/** Makes a problem's families dense, for the objectives that work on whole matrices. */
public final class DenseFamilies {
    /** A level-set test holds about four matrices of twice the size. */
    private static final int WORK_MATRICES = 16;

    private DenseFamilies() {}

    /** Returns the dense families, and refuses one with no states or a singular E, or that memory cannot hold. */
    public static List<PencilFamily> of(Problem problem) {
        requireMemory(problem);
        return problem.families().stream().map(DenseFamilies::checked).toList();
    }

    /** Refuses a problem whose dense matrices, with those of one evaluation, cannot fit in memory. */
    public static void requireMemory(Problem problem) {
        double entries = 0;
        int largest = 0;
        for (Family family : problem.families()) {
            double n = family.size();
            entries += (family.e().isPresent() ? 2 : 1) * n * n;
            for (Family.Term term : family.terms()) {
                entries += (term.right() == null ? 1 : 2) * n * term.left().columns();
            }
            largest = Math.max(largest, family.size());
        }
        Memory.requireHeap(
                "the objective " + problem.objective() + " on dense matrices of " + largest + " states",
                2.0 * Double.BYTES * (entries + (double) WORK_MATRICES * largest * largest));
    }

    /** Refuses a mass matrix that is singular to working precision. */
    public static void requireNonsingular(Dense e) {
        double[] values = Svd.valuesOf(e);
        if (values.length > 0 && !(values[values.length - 1] > Rounding.unit(e.rows()) * values[0])) {
            throw new InvalidProblemException("E is singular (its singular values run from "
                    + (float) values[values.length - 1] + " to " + (float) values[0]
                    + "): eliminate the algebraic equations first");
        }
    }

    private static PencilFamily checked(Family family) {
        if (family.size() == 0) {
            throw new InvalidProblemException("A is empty, so there are no eigenvalues to keep stable");
        }
        PencilFamily dense = PencilFamily.of(family);
        if (dense.g() != null) {
            requireNonsingular(dense.g());
        }
        return dense;
    }
}
