package org.maxstab.adapters;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Matrix;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Stabilizer;
import org.maxstab.spi.Subspace;

/**
 * One of our objectives, with every look at the full problem counted as an evaluation: a point, a box, or the stability
 * margin. It goes on answering after the meter has closed, since the maximizer must still confirm its best point.
 */
record MeteredFunction(ObjectiveFunction function, Meter meter, UnaryOperator<Evaluation> recorder)
        implements ObjectiveFunction {
    MeteredFunction(ObjectiveFunction function, Meter meter) {
        this(function, meter, meter::record);
    }

    @Override
    public int dimension() {
        return function.dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        meter.admit();
        return recorder.apply(function.evaluate(x));
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        meter.admit();
        return recorder.apply(function.estimate(x, near));
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return function.capability(type).map(offered -> type.cast(metered(type, offered)));
    }

    private Object metered(Class<?> type, Object offered) {
        if (type == BoxBound.class) {
            return new Boxes((BoxBound) offered, meter);
        }
        if (type == Stabilizer.class) {
            return (Stabilizer)
                    () -> new MeteredFunction(((Stabilizer) offered).stabilityMargin(), meter, margin -> margin);
        }
        return type == Reducible.class ? new Reduction((Reducible) offered, meter) : offered;
    }

    private record Boxes(BoxBound bound, Meter meter) implements BoxBound {
        @Override
        public boolean appliesTo(Box whole) {
            return bound.appliesTo(whole);
        }

        @Override
        public Bounder newBounder(Box whole) {
            Bounder bounder = bound.newBounder(whole);
            return request -> {
                meter.admit();
                meter.step();
                return bounder.bound(request);
            };
        }
    }

    private record Reduction(Reducible reducible, Meter meter) implements Reducible {
        @Override
        public boolean isLarge() {
            return reducible.isLarge();
        }

        @Override
        public Subspace newSubspace(Search search) {
            return new MeteredSubspace(reducible.newSubspace(search), meter);
        }
    }

    private record MeteredSubspace(Subspace subspace, Meter meter) implements Subspace {
        @Override
        public int dimension() {
            return subspace.dimension();
        }

        @Override
        public ObjectiveFunction reduced() {
            return subspace.reduced();
        }

        @Override
        public double allowance() {
            return subspace.allowance();
        }

        @Override
        public double relativeCost() {
            return subspace.relativeCost();
        }

        @Override
        public Optional<BoxBound> instabilityBound() {
            return subspace.instabilityBound().map(bound -> new Boxes(bound, meter));
        }

        @Override
        public int add(List<Direction> directions) {
            return subspace.add(directions);
        }

        @Override
        public List<Matrix> bases() {
            return subspace.bases();
        }

        @Override
        public Site estimate(double[] x, @Nullable Evaluation model) {
            meter.admit();
            return recorded(subspace.estimate(x, model));
        }

        @Override
        public Site evaluate(double[] x, @Nullable Evaluation model, Budget budget) {
            meter.admit();
            return recorded(subspace.evaluate(x, model, budget));
        }

        private Site recorded(Site site) {
            meter.record(site.evaluation());
            return site;
        }
    }
}
