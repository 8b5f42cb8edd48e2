package org.maxstab.objectives.distance;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Region;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.Snapshot;
import org.maxstab.model.descriptor.Mass;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.objectives.goals.HighIndex;
import org.maxstab.objectives.goals.MeasureObjective;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.objectives.proof.Prover;
import org.maxstab.objectives.reduction.Projection;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The distance to instability: the 2-norm of the least complex perturbation of A(x) that makes it unstable. */
public final class DistanceObjective extends MeasureObjective {

    public DistanceObjective() {
        super("distance", Sense.MAXIMIZE, "the distance to instability", "epsilon");
    }

    @Override
    public String title(Region region) {
        return "distance to instability";
    }

    @Override
    protected List<Model> models(Task task) {
        Options options = task.options();
        if (options.inner().isPresent()) {
            int size = SizePolicy.states(task.problem());
            InnerMinimizer.Shape shape =
                    new InnerMinimizer.Shape(size, size, task.problem().region(), options.preset());
            // This refuses a solver that is unknown, or that does not suit.
            options.plugins().choose(InnerMinimizer.class, options.inner(), inner -> inner.suits(shape));
        }
        if ((options.inner().isPresent() || options.preset() == Options.Preset.PAPER)
                && task.problem().families().stream().anyMatch(Mass::isSingularIn)) {
            throw new InvalidProblemException(
                    "the inner solvers and the paper's preset take no singular E: leave both to their defaults");
        }
        return Model.bySize(task);
    }

    @Override
    public Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query) {
        // The eigenvalues of an unstable point mark no valley, but a sample is taken wherever it is asked for.
        boolean follows = near != null && (near.evaluation().isStable() || query.effort() == Query.Effort.SAMPLE);
        try (Snapshot snapshot = model.at(x, query)) {
            if (HighIndex.isAt(model, x, query)) {
                return HighIndex.finding(
                        model, snapshot, Evaluation.of(x, 0, new double[x.length]), query, "distance is 0");
            }
            return snapshot.lowest(
                    model.loop().boundary(), near != null && follows ? near.points() : List.of(), query.level());
        }
    }

    @Override
    public Optional<BoxBound> bound(List<Model> models) {
        if (HighIndex.isEverywhere(models)) {
            return Optional.of(whole -> request -> new BoxBound.Answer(0, 0, 0, null, List.of()));
        }
        return Optional.of(new DistanceBound(new Prover(models), models.get(0)));
    }

    @Override
    public boolean isWorstWhenUnstable() {
        return true;
    }

    @Override
    public boolean hasCertificates() {
        return true;
    }

    @Override
    public <C> Optional<C> capability(Class<C> type, WorstCase goal) {
        Object offered = null;
        if (type == CurvatureBound.class
                && goal.affordsDecompositions()
                && goal.models().stream()
                        .allMatch(model -> model.loop().descriptor().isEmpty())) {
            offered = new DistanceCurvature(
                    goal.models().stream().map(Model::pencils).toList(),
                    goal.models().get(0).loop().boundary());
        }
        if (type == Reducible.class && !goal.isReduced() && !HighIndex.isEverywhere(goal.models())) {
            offered = new Projection(goal, OptionalDouble.empty());
        }
        return Optional.ofNullable(type.cast(offered));
    }
}
