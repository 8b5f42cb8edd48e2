package org.maxstab.objectives.abscissa;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import org.maxstab.linalg.Rounding;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.objectives.dense.DenseFamilies;
import org.maxstab.objectives.dense.SizeLimit;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.ParameterSizes;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Task;

/** The pseudospectral abscissa of a whole problem, by dense decompositions or by shifted solves as its size suggests. */
final class FullAbscissa implements ObjectiveFunction, Reducible {
    /** A reduction needs an epsilon this many times its own rounding. */
    private static final double LEAST_EPSILON = 10;

    private final Task task;
    private final double epsilon;
    private final int states;
    private final ObjectiveFunction evaluator;
    private @Nullable PseudospectralFunction small;
    private @Nullable LargeAbscissa large;

    FullAbscissa(Task task, double epsilon) {
        this.task = task;
        this.epsilon = epsilon;
        states = SizeLimit.states(task.problem());
        boolean hasStates = task.problem().families().stream().allMatch(family -> family.size() > 0);
        evaluator = states >= SizeLimit.LARGE && hasStates ? large() : small();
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
        boolean dense = (type == BoxBound.class || type == ParameterSizes.class) && states <= SizeLimit.MAX_BOUNDED;
        return dense ? small().capability(type) : Optional.empty();
    }

    @Override
    public boolean isLarge() {
        return states >= SizeLimit.LARGE
                && task.problem().box().filter(this::standsOutOfRounding).isPresent();
    }

    @Override
    public Subspace newSubspace(Search search) {
        Box box = search.box()
                .filter(this::standsOutOfRounding)
                .orElseThrow(() -> new InvalidProblemException("a subspace needs bounds on the parameters and on the"
                        + " coefficients, and an epsilon well above the rounding of A: use the maximizer local"));
        return new AbscissaSubspace(large(), box);
    }

    @Override
    public synchronized void close() {
        if (large != null) {
            large.close();
        }
    }

    private boolean standsOutOfRounding(Box box) {
        return large().families().stream()
                .map(ShiftedFamily::operators)
                .allMatch(operators -> epsilon
                        > LEAST_EPSILON * Rounding.unit(operators.size()) * AbscissaSubspace.normOn(box, operators));
    }

    private synchronized PseudospectralFunction small() {
        if (small == null) {
            Problem problem = task.problem();
            small = new PseudospectralFunction(DenseFamilies.of(problem), task, epsilon);
        }
        return small;
    }

    private synchronized LargeAbscissa large() {
        if (large == null) {
            large = new LargeAbscissa(task, epsilon);
        }
        return large;
    }
}
