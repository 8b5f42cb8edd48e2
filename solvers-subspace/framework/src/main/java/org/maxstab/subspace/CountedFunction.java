package org.maxstab.subspace;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Stabilizer;

/**
 * A function as an inner search sees it: it cannot be reduced again, and it counts the boxes bounded. Limiting boxes
 * and not seconds keeps a solve repeatable.
 */
final class CountedFunction implements ObjectiveFunction {
    private final ObjectiveFunction function;
    private final @Nullable BoxBound bound;
    private final boolean stabilizes;
    private final AtomicLong boxes = new AtomicLong();
    private volatile boolean metStablePoint;
    private volatile @Nullable Box lastOpen;

    /** The bound must apply to the box. Without its stabilizer, a search spends nothing on unstable starts. */
    CountedFunction(ObjectiveFunction function, @Nullable BoxBound bound, boolean stabilizes) {
        this.stabilizes = stabilizes;
        this.function = function;
        this.bound = bound;
    }

    long boxes() {
        return boxes.get();
    }

    /** Returns the latest box that stayed open. A search takes the highest first, so it is about where the bound is. */
    Optional<Box> lastOpenBox() {
        return Optional.ofNullable(lastOpen);
    }

    boolean hasMetStablePoint() {
        return metStablePoint;
    }

    @Override
    public int dimension() {
        return function.dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        Evaluation evaluation = function.evaluate(x);
        if (evaluation.isConfirmed() && evaluation.isStable()) {
            metStablePoint = true;
        }
        return evaluation;
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return function.estimate(x, near);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        if (type == BoxBound.class) {
            return Optional.ofNullable(bound).map(this::counted).map(type::cast);
        }
        boolean hidden = type == Reducible.class || (type == Stabilizer.class && !stabilizes);
        return hidden ? Optional.empty() : function.capability(type);
    }

    private BoxBound counted(BoxBound given) {
        return whole -> {
            BoxBound.Bounder bounder = given.newBounder(whole);
            return request -> {
                boxes.incrementAndGet();
                BoxBound.Answer answer = bounder.bound(request);
                lastOpen = answer.bound() > request.level() ? request.box() : lastOpen;
                return answer;
            };
        };
    }
}
