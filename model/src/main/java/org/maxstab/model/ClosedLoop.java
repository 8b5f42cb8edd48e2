package org.maxstab.model;

import java.util.Optional;
import java.util.function.Function;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Svd;
import org.maxstab.linalg.Units;
import org.maxstab.model.channel.OpenLoop;
import org.maxstab.model.channel.Ports;
import org.maxstab.model.channel.ShiftedChannel;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.descriptor.Mass;
import org.maxstab.model.shifted.Blocks;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.model.transfer.Transfer;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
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
    private final Once<Optional<Descriptor>> descriptor = new Once<>();
    private final Once<ShiftedFamily> balancedSolves = new Once<>();
    private final Once<Units> units = new Once<>();
    private final Once<Ports> ports = new Once<>();
    private final Once<ShiftedChannel> shiftedChannel = new Once<>();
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

    /** Decides whether all finite eigenvalues at x lie inside an edge, and the index is not raised. */
    public Verdict stability(double[] x, Boundary edge, Budget budget) {
        Verdict atInfinity = descriptor().map(own -> own.admits(x)).orElse(Verdict.STABLE);
        return atInfinity == Verdict.STABLE ? decision(edge, budget).at(family(), x) : atInfinity;
    }

    /** Returns what a singular E adds, and refuses a singular pencil. */
    public Optional<Descriptor> descriptor() {
        return descriptor.get(() -> family().e()
                .map(Mass::of)
                .filter(Mass::isSingular)
                .map(mass -> new Descriptor(
                        family(),
                        mass,
                        !task.problem().plants().isEmpty(),
                        task.options().seed())));
    }

    /** Returns whether it is shown that a mode which no parameter moves is not stable. */
    public boolean hasFixedUnstableMode() {
        return fixedUnstableMode.get(() -> decision(boundary(), task.budget()).hasFixedUnstableMode(family()));
    }

    /** Returns the dense matrices as they were given. */
    public PencilFamily pencils() {
        return pencils.get(() -> dense(false));
    }

    /** Returns the dense matrices in balanced units, for whatever does not depend on those of the states. */
    public PencilFamily balanced() {
        return balanced.get(() -> LoopGains.balanced(dense(true), boundary()));
    }

    /** Returns the shifted solves, dense or sparse. This object closes them. */
    public ShiftedFamily solves() {
        return solves.get(
                () -> ShiftedFamilies.of(requireStates(), task.options().seed()));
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

    /** Returns the shifted solves in balanced units. This object closes them. */
    public ShiftedFamily balancedSolves() {
        return balancedSolves.get(() -> ShiftedFamilies.of(
                Blocks.scaled(requireStates(), units()), task.options().seed()));
    }

    /** Returns whether shifted solves can tell all about the loop: it has states, and its pattern shows its index. */
    public boolean hasShiftedSolves() {
        return family().size() > 0 && descriptor().map(Descriptor::showsIndex).orElse(true);
    }

    /** Returns a point of the axis that stands for infinity, in whatever does not depend on the units of the states. */
    public Complex far(double[] x) {
        return new Complex(0, Descriptor.far(balancedSolves().operators().family(), x));
    }

    /** Adds the cause to the evaluation of a point that is not stable because it raises the index. */
    public Evaluation explained(Evaluation found) {
        boolean isRaised = found.isConfirmed()
                && !found.isStable()
                && descriptor()
                        .filter(own -> own.admits(found.x()) == Verdict.UNSTABLE)
                        .isPresent();
        return isRaised
                ? found.withZ(null)
                        .withNote("This point is not stable because it raises the index: a pole has gone to infinity.")
                : found;
    }

    /** Returns the performance channel as it was given, and refuses a loop without one. */
    public Ports ports() {
        return ports.get(() -> {
            Problem problem = task.problem();
            descriptor();
            return problem.plants().isEmpty()
                    ? Ports.of(
                            family(),
                            family().performance()
                                    .filter(given -> given.b1().columns() > 0
                                            && given.c1().rows() > 0)
                                    .orElseThrow(
                                            () -> new InvalidProblemException("the objective " + problem.objective()
                                                    + " needs inputs and outputs: give B1 and C1 beside the terms")))
                    : Ports.of(problem.plants().get(index), problem.structure(), family().parameters());
        });
    }

    /** Returns the loop with its performance channel, dense. */
    public OpenLoop channel() {
        return channel.get(() -> OpenLoop.of(ports(), descriptor().isPresent()));
    }

    /** Returns the same through the balanced solves. */
    public ShiftedChannel shiftedChannel() {
        return shiftedChannel.get(() -> new ShiftedChannel(
                ports(), balancedSolves(), units(), boundary(), task.options().seed()));
    }

    @Override
    public void close() {
        solves.ifMade().ifPresent(ShiftedFamily::close);
        balancedSolves.ifMade().ifPresent(ShiftedFamily::close);
        transfer.ifMade().flatMap(Function.identity()).ifPresent(Transfer::close);
    }

    private StabilityDecision decision(Boundary edge, Budget budget) {
        long seed = task.options().seed();
        return new StabilityDecision(edge, block -> ShiftedFamilies.of(block, seed), seed, budget);
    }

    private PencilFamily dense(boolean inAnyUnits) {
        SizePolicy.requireDecomposable(task.problem(), family());
        PencilFamily dense = PencilFamily.of(requireStates());
        if (descriptor().isEmpty() && !inAnyUnits && dense.g() != null) {
            Svd.requireNonsingularMass(Svd.valuesOf(dense.g()), dense.rows());
        }
        return dense;
    }

    /** Returns the family, and refuses one without states, or a singular pencil. */
    public Family requireStates() {
        descriptor();
        if (family().size() == 0) {
            throw new InvalidProblemException("A is empty, so there are no eigenvalues to keep stable");
        }
        return family();
    }

    /** Balances at the centre of the box, or without one where the terms are left out.  */
    private Units units() {
        return units.get(() -> {
            Family open = Family.of(family().parameters(), family().base());
            Family typical =
                    task.problem().box().isPresent() && task.problem().plants().isEmpty()
                            ? family()
                            : family().e().map(open::withE).orElse(open);
            return Blocks.units(typical, task.problem().box().map(Box::centre).orElse(new double[0]))
                    .ifModerate();
        });
    }
}
