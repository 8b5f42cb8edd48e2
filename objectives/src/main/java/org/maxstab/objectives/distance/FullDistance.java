package org.maxstab.objectives.distance;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxstab.objectives.dense.SizeLimit;
import org.maxstab.objectives.large.LargeDistance;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Task;

/**
 * The distance of a whole problem. It evaluates by dense decompositions or by shifted solves, whichever is faster at
 * this size, and offers what either can: bounds over boxes from the one, a reduction from the other.
 */
final class FullDistance implements ObjectiveFunction, Reducible {
    private final Task task;
    private final int states;
    private final Supplier<PencilDistance> makeSmall;
    private final ObjectiveFunction evaluator;
    private @Nullable PencilDistance small;
    private @Nullable LargeDistance large;

    FullDistance(Task task, Supplier<PencilDistance> makeSmall) {
        this.task = task;
        this.makeSmall = makeSmall;
        states = SizeLimit.states(task.problem());
        if (states >= SizeLimit.LARGE && task.problem().families().stream().allMatch(family -> family.size() > 0)) {
            large = new LargeDistance(task);
            evaluator = large;
        } else {
            small = makeSmall.get();
            evaluator = small;
        }
    }

    @Override
    public int dimension() {
        return evaluator.dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return evaluator.evaluate(x);
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return evaluator.estimate(x, near);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        if (type == Reducible.class) {
            return Optional.of(type.cast(this));
        }
        boolean dense = (type == BoxBound.class || type == CurvatureBound.class) && states <= SizeLimit.MAX_BOUNDED;
        return dense ? small().capability(type) : evaluator.capability(type);
    }

    @Override
    public boolean isLarge() {
        return states >= SizeLimit.LARGE;
    }

    @Override
    public synchronized Subspace newSubspace(Search search) {
        if (large == null) {
            large = new LargeDistance(task);
        }
        return large.newSubspace(search);
    }

    @Override
    public synchronized void close() {
        if (large != null) {
            large.close();
        }
    }

    private synchronized PencilDistance small() {
        if (small == null) {
            small = makeSmall.get();
        }
        return small;
    }
}
