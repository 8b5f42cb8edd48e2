package org.maxstab.objectives.abscissa;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.ParameterSizes;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Spectrum;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.objectives.abscissa.Frontier.Tip;
import org.maxstab.objectives.dense.SizeLimit;
import org.maxstab.objectives.dense.StabilityMargin;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/** The negated pseudospectral abscissa, or radius, of the worst of some small square families. */
record PseudospectralFunction(List<PencilFamily> families, Region region, double epsilon, Budget budget)
        implements ObjectiveFunction {
    /** How many tips of a family are kept to start from at the next point. */
    private static final int TRACKED = 3;

    /** The detail of an evaluation: for each family its outermost tips. */
    record Tips(List<List<Tip>> ofFamily) {
        List<List<Triplet>> points() {
            return ofFamily.stream()
                    .map(tips -> tips.stream().map(Tip::at).toList())
                    .toList();
        }
    }

    @Override
    public int dimension() {
        return families.get(0).dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return worst(x, null, true);
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return worst(x, near == null ? null : near.detail(Tips.class).orElse(null), false);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        Object offered = null;
        if (type == ParameterSizes.class) {
            offered = new StabilityMargin(families, Boundary.of(region));
        }
        if (type == BoxBound.class) {
            offered = new AbscissaBound(families, region, epsilon, List.of());
        }
        return Optional.ofNullable(type.cast(offered));
    }

    /** Returns the evaluation at a tip. As sigma stays epsilon, the tip moves by the change of sigma over its rate. */
    static Evaluation at(Tip tip, PencilFamily family, Pencil pencil, double[] x) {
        Complex z = tip.at().z();
        double[] gradient = family.gradient(x, tip.at().u(), tip.at().v());
        // At a true tip the rate is positive. It is lost only where epsilon itself is lost in rounding.
        double rate = tip.rate() > 0 ? tip.rate() : 1;
        return Evaluation.of(x, 0.0 - tip.extent(), Vectors.scale(gradient, 1 / rate))
                .withZ(z.im() < 0 && pencil.isReal() ? z.conjugate() : z)
                .withRoundingFloor(pencil.roundingFloor(z) / rate);
    }

    private Evaluation worst(double[] x, @Nullable Tips near, boolean global) {
        List<List<Tip>> tips = new ArrayList<>();
        Evaluation worst = Worst.of(IntStream.range(0, families.size()).boxed().toList(), k -> {
            Pencil pencil = families.get(k).at(x);
            Spectrum spectrum = Spectrum.of(pencil, Boundary.of(region));
            Frontier frontier = new Frontier(pencil, region, epsilon)
                    .start(
                            spectrum.values().get(0),
                            near == null ? List.of() : near.ofFamily().get(k))
                    .scan(spectrum.values());
            boolean confirmed = global && frontier.proveGlobal(() -> SizeLimit.mayGoOn(pencil.rows(), budget));
            tips.add(frontier.outermost(TRACKED));
            return at(frontier.outermost(), families.get(k), pencil, x)
                    .withStable(spectrum.isStable())
                    .withConfirmed(confirmed);
        });
        return worst.withDetail(new Tips(tips));
    }
}
