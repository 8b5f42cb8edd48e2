package org.maxstab.model;

import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Scaling;
import org.maxstab.linalg.Svd;
import org.maxstab.model.channel.OpenLoop;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Task;

/**
 * One plant under the controller, or one family, with its forms: dense, balanced, ready for shifted solves, and with its
 * performance channel. Each is made when it is first needed. Threads share it.
 */
public final class ClosedLoop implements AutoCloseable {
    private final Task task;
    private final int index;
    private @Nullable PencilFamily pencils;
    private @Nullable PencilFamily balanced;
    private @Nullable ShiftedFamily solves;
    private @Nullable OpenLoop channel;
    private @Nullable Boolean fixedUnstableMode;

    ClosedLoop(Task task, int index) {
        this.task = task;
        this.index = index;
    }

    public Task task() {
        return task;
    }

    public Family family() {
        return task.problem().families().get(index);
    }

    public Boundary boundary() {
        return Boundary.of(task.problem().region());
    }

    /** Decides whether all eigenvalues at x lie inside an edge. */
    public Verdict stability(double[] x, Boundary edge, Budget budget) {
        return decision(edge, budget).at(family(), x);
    }

    /** Returns whether it is shown that a mode which no parameter moves is not stable. */
    public synchronized boolean hasFixedUnstableMode() {
        if (fixedUnstableMode == null) {
            fixedUnstableMode = decision(boundary(), task.budget()).hasFixedUnstableMode(family());
        }
        return fixedUnstableMode;
    }

    /** Returns the dense matrices as they were given, and refuses a singular E. */
    public synchronized PencilFamily pencils() {
        if (pencils == null) {
            PencilFamily dense = dense();
            requireNonsingular(dense.g(), false);
            pencils = dense;
        }
        return pencils;
    }

    /** Returns the dense matrices in balanced units, for whatever does not depend on those of the states. */
    public synchronized PencilFamily balanced() {
        if (balanced == null) {
            PencilFamily dense = dense();
            requireNonsingular(dense.g(), true);
            balanced = LoopGains.balanced(dense, boundary());
        }
        return balanced;
    }

    /** Returns the shifted solves, dense or sparse. This object closes them. */
    public synchronized ShiftedFamily solves() {
        if (solves == null) {
            requireStates();
            solves = ShiftedFamilies.of(family(), task.options().seed());
        }
        return solves;
    }

    /** Returns the plant with its performance channel. A family has none. */
    public synchronized OpenLoop channel() {
        if (channel == null) {
            if (task.problem().plants().isEmpty()) {
                throw new InvalidProblemException(
                        "the objective " + task.problem().objective()
                                + " needs a plant with inputs and outputs, not a family of matrices");
            }
            OpenLoop plant = OpenLoop.of(
                    task.problem().plants().get(index), task.problem().structure());
            requireNonsingular(plant.e(), true);
            channel = plant;
        }
        return channel;
    }

    @Override
    public synchronized void close() {
        if (solves != null) {
            solves.close();
        }
    }

    private StabilityDecision decision(Boundary edge, Budget budget) {
        long seed = task.options().seed();
        return new StabilityDecision(edge, block -> ShiftedFamilies.of(block, seed), seed, budget);
    }

    private PencilFamily dense() {
        SizePolicy.requireDecomposable(task.problem());
        requireStates();
        return PencilFamily.of(family());
    }

    private void requireStates() {
        if (family().size() == 0) {
            throw new InvalidProblemException("A is empty, so there are no eigenvalues to keep stable");
        }
    }

    private static void requireNonsingular(@Nullable Dense e, boolean inAnyUnits) {
        if (e != null) {
            Svd.requireNonsingularMass(
                    Svd.valuesOf(inAnyUnits ? Scaling.of(new Pencil(e, e)).apply(e) : e), e.rows());
        }
    }
}
