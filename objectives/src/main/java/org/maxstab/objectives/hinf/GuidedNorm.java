package org.maxstab.objectives.hinf;

import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.model.DenseModel;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.Restriction;
import org.maxstab.objectives.goals.Measure;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;

/** The reduced function of the norm: the gain of each whole loop where its {@link Guide} points. Its bounds are the whole loops' too. Only the steps of a descent, whose end is evaluated again, go by the projections alone. */
record GuidedNorm(List<Guide> guides, Deque<Probe> probes) implements Measure {
    /** Returns the worst case over the guides' loops. */
    WorstCase worstCase(WorstCase whole) {
        Restriction restriction = new Restriction(List.of(), null, 0, Double.NEGATIVE_INFINITY, null);
        return whole.over(
                this,
                guides.stream()
                        .map(guide -> new DenseModel(guide.loop, guide.loop::balanced, Optional.of(restriction)))
                        .toList());
    }

    @Override
    public Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query) {
        Guide guide = guides.stream()
                .filter(own -> own.loop.equals(model.loop()))
                .findFirst()
                .orElseThrow();
        Evaluation found = query.isExact() || near == null
                ? guide.evaluate(x, Summits.frequenciesOf(near), Double.POSITIVE_INFINITY)
                : guide.step(x, near);
        return new Finding(found.withConfirmed(query.isExact()), List.of());
    }

    @Override
    public Optional<BoxBound> bound(List<Model> models) {
        return Optional.of(new HinfBound(
                models,
                false,
                (plant, x, frequencies, level) -> {
                    Guide guide = guides.get(plant);
                    return Survey.of(guide.loop, plant, guide.evaluate(x, frequencies, level), level);
                },
                probes));
    }

    @Override
    public boolean isWorstWhenUnstable() {
        return true;
    }
}
