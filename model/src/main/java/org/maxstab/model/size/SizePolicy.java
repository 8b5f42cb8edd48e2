package org.maxstab.model.size;

import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import org.maxstab.linalg.Memory;
import org.maxstab.spi.Budget;

/** The numbers of states at which the way of working changes. */
public final class SizePolicy {
    /** Up to this size an evaluation is finished even past the time limit, so that a stopped solve has a true value. */
    public static final int ALWAYS_FINISHED = 300;

    /** One evaluation by dense decompositions takes about a minute at this size. */
    public static final int MAX_DECOMPOSED = 2000;

    /** From this size on, a Schur form costs more than its eigenvalues and its quicker solves save. */
    public static final int HESSENBERG = 1200;

    /** The most states for which the Hamiltonian pencil, complex and of twice the size, fits in two buffers. */
    public static final int MAX_HAMILTONIAN = 5000;

    /** From this many states on, shifted solves evaluate faster, and a subspace proves an optimum faster. */
    public static final int LARGE = 64;

    /** Beyond this many states, the dense decompositions that bound one box take many seconds. */
    private static final int MAX_BOUNDED = 600;

    /** A level-set test holds about four matrices of twice the size. */
    private static final int WORK_MATRICES = 16;

    private SizePolicy() {}

    /** Returns the most states of any closed loop. */
    public static int states(Problem problem) {
        return problem.families().stream().mapToInt(Family::size).max().orElseThrow();
    }

    public static boolean isLarge(Problem problem) {
        return states(problem) >= LARGE;
    }

    /** Returns whether the dense matrices may be decomposed for every box. */
    public static boolean allowsDenseBounds(Problem problem) {
        return states(problem) <= MAX_BOUNDED;
    }

    /** Returns the budget that an evaluation of this size obeys. */
    public static Budget budgetFor(int states, Budget budget) {
        return states <= ALWAYS_FINISHED ? Budget.unlimited() : budget;
    }

    /** Refuses a loop with too many states for dense decompositions, or a problem whose loops are too many for the memory. */
    public static void requireDecomposable(Problem problem, Family loop) {
        int largest = loop.size();
        if (largest > MAX_DECOMPOSED) {
            throw new InvalidProblemException("the objective " + problem.objective() + " takes at most "
                    + MAX_DECOMPOSED + " states by dense decompositions, and this problem has " + largest);
        }
        double entries = (double) WORK_MATRICES * largest * largest;
        for (Family family : problem.families()) {
            double n = family.size() <= MAX_DECOMPOSED ? family.size() : 0;
            entries += (family.e().isPresent() ? 2 : 1) * n * n;
            for (Family.Term term : family.terms()) {
                entries += (term.right() == null ? 1 : 2) * n * term.left().columns();
            }
        }
        Memory.requireHeap(
                "the objective " + problem.objective() + " on dense matrices of " + largest + " states",
                2.0 * Double.BYTES * entries);
    }
}
