package org.maxstab.objectives.abscissa;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.Restriction;
import org.maxstab.model.Snapshot;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.objectives.goals.HighIndex;
import org.maxstab.objectives.goals.MeasureObjective;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.objectives.reduction.Projection;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/**
 * The largest real part of an eigenvalue of any matrix within epsilon of A(x); in discrete time, the largest modulus.
 */
public final class PseudospectralObjective extends MeasureObjective {

    public PseudospectralObjective() {
        super(
                "pseudospectral-abscissa",
                Sense.MINIMIZE,
                "the pseudospectral abscissa (in discrete time, the radius)",
                "inner");
    }

    @Override
    public String title(Region region) {
        return region == Region.UNIT_DISC ? "pseudospectral radius" : "pseudospectral abscissa";
    }

    @Override
    protected List<Model> models(Task task) {
        if (task.problem().epsilon().isEmpty()) {
            throw new InvalidProblemException(
                    "the objective " + id() + " needs epsilon, the size of the perturbations");
        }
        return Model.bySize(task);
    }

    @Override
    public Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query) {
        ClosedLoop loop = model.loop();
        try (Snapshot snapshot = model.at(x, query)) {
            Evaluation infinite = Evaluation.of(x, Double.NEGATIVE_INFINITY, new double[x.length]);
            if (HighIndex.isAt(model, x, query)) {
                return HighIndex.finding(model, snapshot, infinite, query, "pseudospectrum is unbounded");
            }
            Optional<Triplet> limit = loop.descriptor()
                    .filter(unused -> model.restriction().isEmpty())
                    .flatMap(own -> own.limit(x, new Boundary(Region.LEFT_HALF_PLANE, 0)))
                    .filter(far -> far.sigma() <= contour(model));
            if (limit.isPresent()) {
                String why = "The pseudospectrum is unbounded: a perturbation of norm "
                        + (float) limit.get().sigma() + " sends a pole to infinity.";
                return new Finding(
                        HighIndex.decided(loop, infinite.withNote(why), query),
                        List.of(snapshot.triplet(limit.get().z())));
            }
            TipSearch search =
                    new TipSearch(snapshot, loop.boundary(), contour(model), model.leastExtent(Box.of(x, x)));
            search.explore(near == null ? List.of() : near.points());
            if (!query.isExact() || model.restriction().isPresent()) {
                return search.finding(x, query.isExact());
            }
            Finding found = search.finding(x, search.provesGlobal(-query.level()));
            Evaluation at = found.evaluation();
            if (at.score() < query.level() && !at.isConfirmed()) {
                return found;
            }
            // A pseudospectrum that lies inside the boundary shows stability, if epsilon stands out of rounding.
            boolean isInside = at.isConfirmed()
                    && at.roundingFloor() - at.score() < loop.boundary().offset()
                    && contour(model) > 2 * snapshot.roundingFloor(at.z().orElseThrow());
            return found.with(StabilityDecision.marked(
                    at,
                    isInside
                            ? Verdict.STABLE
                            : loop.stability(
                                    x,
                                    loop.boundary(),
                                    SizePolicy.budgetFor(loop.family().size(), query.budget()))));
        }
    }

    @Override
    public Optional<BoxBound> bound(List<Model> models) {
        return HighIndex.isEverywhere(models)
                ? Optional.empty()
                : Optional.of(new AbscissaBound(models, contour(models.get(0))));
    }

    @Override
    public <C> Optional<C> capability(Class<C> type, WorstCase goal) {
        return type == Reducible.class && !goal.isReduced() && !HighIndex.isEverywhere(goal.models())
                ? Optional.of(
                        type.cast(new Projection(goal, goal.task().problem().epsilon())))
                : Optional.empty();
    }

    /** The rounding of a reduction is taken off epsilon, so that its pseudospectrum lies inside the whole one. */
    private static double contour(Model model) {
        return model.loop().task().problem().epsilon().orElseThrow()
                - model.restriction().map(Restriction::rounding).orElse(0.0);
    }
}
