package org.maxstab.objectives.dense;

import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;

/** Keeps the objectives that solve whole eigenproblems within what one machine can do in minutes. */
public final class SizeLimit {
    /** From this many states on, shifted solves evaluate faster, and a subspace proves an optimum faster. */
    public static final int LARGE = 64;

    /** Beyond this many states, the dense decompositions that bound one box take many seconds. */
    public static final int MAX_BOUNDED = 600;

    /** One evaluation at this size takes about a minute. */
    private static final int MAX_STATES = 2000;

    /** Up to this size an evaluation is finished even past the time limit, so that a stopped solve has a true value. */
    private static final int ALWAYS_FINISHED = 150;

    private SizeLimit() {}

    /** Returns the most states of any closed loop. */
    public static int states(Problem problem) {
        return problem.families().stream().mapToInt(Family::size).max().orElseThrow();
    }

    /** Refuses a problem with too many states, or too many for the memory. */
    public static void require(Problem problem) {
        if (states(problem) > MAX_STATES) {
            throw new InvalidProblemException("the objective " + problem.objective() + " takes at most " + MAX_STATES
                    + " states, and this problem has " + states(problem)
                    + ": reduce the model, or use distance or pseudospectral-abscissa");
        }
        DenseFamilies.requireMemory(problem);
    }

    /** Returns whether an evaluation with this many states ignores the budget. */
    public static boolean isAlwaysFinished(int states) {
        return states <= ALWAYS_FINISHED;
    }
}
