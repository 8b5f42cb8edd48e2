package org.maxstab.model;

import java.util.Optional;
import java.util.function.Function;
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
import org.maxstab.model.transfer.Transfer;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Task;
import org.maxstab.threads.Once;

/**
 * One plant under the controller, or one family, with its forms: dense, balanced, ready for shifted solves, and with its
 * performance channel. Each is made when it is first needed. Threads share it.
 */
public final class ClosedLoop implements AutoCloseable {
    private final Task task;
    private final int index;
    private final Once<PencilFamily> pencils = new Once<>();
    private final Once<PencilFamily> balanced = new Once<>();
    private final Once<ShiftedFamily> solves = new Once<>();
    private final Once<Optional<Transfer>> transfer = new Once<>();
    private final Once<OpenLoop> channel = new Once<>();
    private final Once<Boolean> fixedUnstableMode = new Once<>();

    public ClosedLoop(Task task, int index) {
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
    public boolean hasFixedUnstableMode() {
        return fixedUnstableMode.get(() -> decision(boundary(), task.budget()).hasFixedUnstableMode(family()));
    }

    /** Returns the dense matrices as they were given, and refuses a singular E. */
    public PencilFamily pencils() {
        return pencils.get(() -> dense(false));
    }

    /** Returns the dense matrices in balanced units, for whatever does not depend on those of the states. */
    public PencilFamily balanced() {
        return balanced.get(() -> LoopGains.balanced(dense(true), boundary()));
    }

    /** Returns the shifted solves, dense or sparse. This object closes them. */
    public ShiftedFamily solves() {
        return solves.get(() -> ShiftedFamilies.of(withStates(), task.options().seed()));
    }

    /**
     * Returns the transfer function that the terms feed back, if they have low rank. It is empty in a solve for a
     * certificate, since its proofs have no witnesses. This object closes it.
     */
    public Optional<Transfer> transfer() {
        long seed = task.options().seed();
        return transfer.get(() -> task.options().certificate()
                ? Optional.empty()
                : Transfer.of(family(), open -> ShiftedFamilies.of(open, seed), seed, task.budget()));
    }

    /** Returns the plant with its performance channel. A family has none. */
    public OpenLoop channel() {
        if (task.problem().plants().isEmpty()) {
            throw new InvalidProblemException("the objective " + task.problem().objective()
                    + " needs a plant with inputs and outputs, not a family of matrices");
        }
        return channel.get(() -> {
            OpenLoop plant = OpenLoop.of(
                    task.problem().plants().get(index), task.problem().structure());
            requireNonsingular(plant.e(), true);
            return plant;
        });
    }

    @Override
    public void close() {
        solves.ifMade().ifPresent(ShiftedFamily::close);
        transfer.ifMade().flatMap(Function.identity()).ifPresent(Transfer::close);
    }

    private StabilityDecision decision(Boundary edge, Budget budget) {
        long seed = task.options().seed();
        return new StabilityDecision(edge, block -> ShiftedFamilies.of(block, seed), seed, budget);
    }

    private PencilFamily dense(boolean inAnyUnits) {
        SizePolicy.requireDecomposable(task.problem());
        PencilFamily dense = PencilFamily.of(withStates());
        requireNonsingular(dense.g(), inAnyUnits);
        return dense;
    }

    private Family withStates() {
        if (family().size() == 0) {
            throw new InvalidProblemException("A is empty, so there are no eigenvalues to keep stable");
        }
        return family();
    }

    private static void requireNonsingular(@Nullable Dense e, boolean inAnyUnits) {
        if (e != null) {
            Svd.requireNonsingularMass(
                    Svd.valuesOf(inAnyUnits ? Scaling.of(new Pencil(e, e)).apply(e) : e), e.rows());
        }
    }
}
