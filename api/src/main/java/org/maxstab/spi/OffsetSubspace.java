package org.maxstab.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Matrix;

/** The subspace of an {@link Offset}: that of its function, with the term added to every score. */
record OffsetSubspace(Offset sum, Subspace own) implements Subspace {
    /** Makes such subspaces. */
    record Source(Offset sum, Reducible own) implements Reducible {
        @Override
        public boolean isLarge() {
            return own.isLarge();
        }

        @Override
        public Subspace newSubspace(Search search) {
            return new OffsetSubspace(sum, own.newSubspace(search));
        }
    }

    private record OffsetSite(Site own, Evaluation evaluation) implements Site {
        OffsetSite(Site own, Offset sum) {
            this(own, own.evaluation().plus(1, sum.term()));
        }

        @Override
        public List<Direction> vectors() {
            return own.vectors();
        }

        @Override
        public List<Direction> derivatives() {
            return own.derivatives();
        }
    }

    @Override
    public int dimension() {
        return own.dimension();
    }

    @Override
    public ObjectiveFunction reduced() {
        return own.reduced().plus(sum.term());
    }

    @Override
    public double allowance() {
        return own.allowance();
    }

    @Override
    public double relativeCost() {
        return own.relativeCost();
    }

    @Override
    public int add(List<Direction> directions) {
        return own.add(directions);
    }

    @Override
    public List<Matrix> bases() {
        return own.bases();
    }

    @Override
    public Site estimate(double[] x, @Nullable Evaluation model) {
        return new OffsetSite(own.estimate(x, sum.without(model)), sum);
    }

    @Override
    public Site evaluate(double[] x, @Nullable Evaluation model, Budget budget) {
        return new OffsetSite(own.evaluate(x, sum.without(model), budget), sum);
    }

    @Override
    public Site challenge(double[] x, Evaluation model, double level, Budget budget) {
        return new OffsetSite(
                own.challenge(x, model.plus(-1, sum.term()), level - sum.term().value(x), budget), sum);
    }
}
