package org.maxstab.objectives.dense;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Memory;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Scaling;
import org.maxstab.linalg.Svd;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.dense.PencilFamily;

/** Makes a problem's families dense, for the objectives that work on whole matrices. */
public final class DenseFamilies {
    /** A level-set test holds about four matrices of twice the size. */
    private static final int WORK_MATRICES = 16;

    private DenseFamilies() {}

    /** Returns the dense families, and refuses one with no states or a singular E, or that memory cannot hold. */
    public static List<PencilFamily> of(Problem problem) {
        List<PencilFamily> families = unchecked(problem);
        families.stream().map(PencilFamily::g).filter(Objects::nonNull).forEach(DenseFamilies::requireNonsingular);
        return families;
    }

    /** Returns them balanced, for an objective that does not depend on the units of the states. */
    public static List<PencilFamily> balanced(Problem problem) {
        List<PencilFamily> families = unchecked(problem);
        families.forEach(family -> requireNonsingularInAnyUnits(family.g()));
        return families.stream()
                .map(family -> LoopGains.balanced(family, Boundary.of(problem.region())))
                .toList();
    }

    /** Refuses a mass matrix that is singular to working precision even when it is balanced. */
    public static void requireNonsingularInAnyUnits(@Nullable Dense e) {
        if (e != null) {
            requireNonsingular(Scaling.of(new Pencil(e, e)).apply(e));
        }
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
    private static void requireNonsingular(Dense e) {
        double[] values = Svd.valuesOf(e);
        if (values.length > 0 && !(values[values.length - 1] > Rounding.unit(e.rows()) * values[0])) {
            throw new InvalidProblemException("E is singular (its singular values run from "
                    + (float) values[values.length - 1] + " to " + (float) values[0]
                    + "): eliminate the algebraic equations first");
        }
    }

    private static List<PencilFamily> unchecked(Problem problem) {
        requireMemory(problem);
        if (problem.families().stream().anyMatch(family -> family.size() == 0)) {
            throw new InvalidProblemException("A is empty, so there are no eigenvalues to keep stable");
        }
        return problem.families().stream().map(PencilFamily::of).toList();
    }
}
