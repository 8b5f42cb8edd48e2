package org.maxstab.objectives.abscissa;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.Restriction;
import org.maxstab.model.Snapshot;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.objectives.goals.Measure;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.objectives.reduction.Projection;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Reducible;

/** The negated pseudospectral abscissa, or radius. The pseudospectrum of a reduced model lies inside the whole one's. */
record Pseudospectral(double epsilon) implements Measure {
    @Override
    public Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query) {
        ClosedLoop loop = model.loop();
        try (Snapshot snapshot = model.at(x, query)) {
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
                    && epsilon > 2 * snapshot.roundingFloor(at.z().orElseThrow());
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
        return Optional.of(new AbscissaBound(models, contour(models.get(0))));
    }

    @Override
    public <C> Optional<C> capability(Class<C> type, WorstCase goal) {
        return type == Reducible.class && !goal.isReduced()
                ? Optional.of(type.cast(new Projection(goal, OptionalDouble.of(epsilon))))
                : Optional.empty();
    }

    private double contour(Model model) {
        return epsilon - model.restriction().map(Restriction::rounding).orElse(0.0);
    }
}
