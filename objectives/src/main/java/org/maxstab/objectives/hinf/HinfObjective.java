package org.maxstab.objectives.hinf;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.ShiftedModel;
import org.maxstab.objectives.goals.MeasureObjective;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.FrequencyResponse;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The H-infinity norm of the closed loop from w to z. It is infinite if the loop is unstable. */
public final class HinfObjective extends MeasureObjective {

    public HinfObjective() {
        super("hinf", Sense.MINIMIZE, "the H-infinity norm of the closed loop", "epsilon", "inner", "preset");
    }

    @Override
    public String title(Region region) {
        return "H-infinity norm";
    }

    @Override
    protected List<Model> models(Task task) {
        return Model.balanced(task, ClosedLoop::ports);
    }

    /** Where the sweep fails, dense decompositions take over if they can. */
    @Override
    public Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query) {
        ClosedLoop loop = model.loop();
        Evaluation found = model instanceof ShiftedModel ? byShiftedSolves(loop, x, near, query) : null;
        if (found == null || Model.needsDecomposition(loop, found, query)) {
            found = DenseNorm.evaluate(loop, x, Summits.frequenciesOf(near), query);
        }
        return new Finding(loop.explained(found), List.of());
    }

    @Override
    public Optional<BoxBound> bound(List<Model> models) {
        boolean isDense = models.stream().noneMatch(ShiftedModel.class::isInstance);
        return Optional.of(new HinfBound(
                models,
                isDense,
                (plant, x, frequencies, level) -> {
                    ClosedLoop loop = models.get(plant).loop();
                    if (isDense) {
                        return Survey.dense(loop, plant, x, frequencies, level);
                    }
                    // Only a sweep finds every peak, and it ends at the first one above the level.
                    Query query =
                            new Query(Query.Effort.EXACT, -level, 1, loop.task().budget());
                    return Survey.of(loop, plant, ShiftedNorm.evaluate(loop, x, frequencies, List.of(), query), level);
                },
                new ConcurrentLinkedDeque<>()));
    }

    @Override
    public boolean boundsEveryModel() {
        return true;
    }

    @Override
    public boolean isWorstWhenUnstable() {
        return true;
    }

    @Override
    public <C> Optional<C> capability(Class<C> type, WorstCase goal) {
        Object offered = type == FrequencyResponse.class ? new GainCurve(goal.models()) : null;
        if (type == Reducible.class
                && goal.models().stream().allMatch(model -> model.loop().hasShiftedSolves())) {
            offered = new NormSubspace.Source(goal);
        }
        return Optional.ofNullable(type.cast(offered));
    }

    static Evaluation byShiftedSolves(ClosedLoop loop, double[] x, @Nullable Finding near, Query query) {
        List<Complex> poles = near == null || near.evaluation().isStable()
                ? List.of()
                : near.evaluation().z().stream().toList();
        return ShiftedNorm.evaluate(loop, x, Summits.frequenciesOf(near), poles, query);
    }
}
