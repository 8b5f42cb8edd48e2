package org.maxstab.objectives.goals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.ShiftedModel;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.objectives.proof.FixedModes;
import org.maxstab.objectives.proof.LargeInstability;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.ParameterSizes;
import org.maxstab.spi.Stabilizer;
import org.maxstab.spi.Task;

/** The lowest score of one measure over all closed loops of a problem. */
public final class WorstCase implements ObjectiveFunction {
    private final Measure measure;
    private final List<Model> models;
    private final List<ClosedLoop> loops;
    private final Task task;
    private final BoxBound instability;
    private final boolean closesLoops;

    /** Takes the models of one task's loops. Closing this function closes them. */
    public WorstCase(Measure measure, List<Model> models) {
        this(measure, models, true);
    }

    private WorstCase(Measure measure, List<Model> models, boolean closesLoops) {
        this.closesLoops = closesLoops;
        this.measure = measure;
        this.models = models;
        loops = models.stream().map(Model::loop).toList();
        task = loops.get(0).task();
        instability = new FixedModes(loops, new LargeInstability(loops));
    }

    public Task task() {
        return task;
    }

    public List<Model> models() {
        return models;
    }

    /** Returns the same measure of other models of these loops. */
    public WorstCase over(List<? extends Model> others) {
        return over(measure, others);
    }

    /** Returns another measure of other models of these loops. */
    public WorstCase over(Measure other, List<? extends Model> others) {
        return new WorstCase(other, List.copyOf(others), false);
    }

    /** Returns whether the loops are confined to a subspace. */
    public boolean isReduced() {
        return models.get(0).restriction().isPresent();
    }

    /** Returns whether there is time to decompose the dense matrices again and again. */
    public boolean affordsDecompositions() {
        return !(models.get(0) instanceof ShiftedModel) || SizePolicy.allowsDenseBounds(task.problem());
    }

    /** Returns the bound that only proves boxes unstable, by shifted solves, if that bounds the measure. */
    public Optional<BoxBound> instabilityBound() {
        return Optional.of(instability).filter(unused -> measure.isWorstWhenUnstable());
    }

    @Override
    public int dimension() {
        return task.problem().dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return join(findings(x, null, Query.of(task, Query.Effort.EXACT)));
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return join(findings(x, near, Query.of(task, Query.Effort.ESTIMATE)));
    }

    /** Looks at each loop in turn. Once an exact look has given up, the loops after it are only estimated. */
    public List<Finding> findings(double[] x, @Nullable Evaluation near, Query query) {
        List<Finding> starts = Findings.in(near);
        List<Finding> findings = new ArrayList<>();
        Query next = query;
        for (Model model : models) {
            Finding found = measure.evaluate(model, x, starts.isEmpty() ? null : starts.get(findings.size()), next);
            findings.add(found);
            if (query.isExact()
                    && !found.evaluation().isConfirmed()
                    && found.evaluation().score() < query.level()) {
                next = new Query(Query.Effort.ESTIMATE, query.level(), query.threads(), query.budget());
            }
        }
        return findings;
    }

    /** Returns the worst of the findings. Where nothing is worse than instability, one unstable loop settles the matter. */
    public Evaluation join(List<Finding> findings) {
        Evaluation worst = findings.get(0).evaluation();
        List<Finding> kept = new ArrayList<>();
        for (Finding found : findings) {
            Evaluation at = found.evaluation();
            worst = kept.isEmpty() || settles(worst) ? worst : settles(at) ? at : worse(worst, at);
            kept.add(new Finding(at, found.points()));
        }
        return worst.withDetail(new Findings(kept));
    }

    private boolean settles(Evaluation at) {
        return measure.isWorstWhenUnstable() && at.isConfirmed() && isShownUnstable(at);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        if (type == BoxBound.class) {
            return (affordsDecompositions() || measure.boundsEveryModel() ? ownBound() : instabilityBound())
                    .map(type::cast);
        }
        boolean hasEigenvalues =
                !isReduced() && loops.stream().allMatch(loop -> loop.family().size() > 0);
        if (type == Stabilizer.class && hasEigenvalues && measure.isWorstWhenUnstable()) {
            return Optional.of(type.cast((Stabilizer) () -> new WorstCase(new Margin(), models, false)));
        }
        if (type == ParameterSizes.class && hasEigenvalues && affordsDecompositions()) {
            ClosedLoop first = loops.get(0);
            return Optional.of(
                    type.cast((ParameterSizes) () -> LoopGains.typicalSizes(first.balanced(), first.boundary())));
        }
        return measure.capability(type, this);
    }

    @Override
    public void close() {
        if (closesLoops) {
            loops.forEach(ClosedLoop::close);
        }
    }

    private Optional<BoxBound> ownBound() {
        return measure.bound(
                        measure.boundsEveryModel()
                                ? models
                                : models.stream().map(Model::dense).toList())
                .map(bound -> measure.isWorstWhenUnstable() && !isReduced() ? new FixedModes(loops, bound) : bound);
    }

    /** Returns the lower one, with a floor that covers the other's. It is stable, or confirmed, only if both are. */
    private static Evaluation worse(Evaluation first, Evaluation second) {
        Evaluation worst = first.beats(second) ? second : first;
        Evaluation other = first.beats(second) ? first : second;
        double reach = other.roundingFloor() - (other.score() - worst.score());
        return worst.withRoundingFloor(reach > worst.roundingFloor() ? reach : worst.roundingFloor())
                .withStable(first.isStable() && second.isStable())
                .withStabilityDecided(isShownUnstable(first)
                        || isShownUnstable(second)
                        || (first.isStabilityDecided() && second.isStabilityDecided()))
                .withConfirmed(first.isConfirmed() && second.isConfirmed());
    }

    private static boolean isShownUnstable(Evaluation at) {
        return !at.isStable() && at.isStabilityDecided();
    }
}
