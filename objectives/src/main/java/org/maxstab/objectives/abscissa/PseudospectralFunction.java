package org.maxstab.objectives.abscissa;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.objectives.dense.StabilityMargin;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.ParameterSizes;
import org.maxstab.spi.Task;

/** The negated pseudospectral abscissa, or radius, of the worst of some small square families. */
record PseudospectralFunction(List<PencilFamily> families, Task task, double epsilon) implements ObjectiveFunction {
    /** How many tips of a family are kept to start from at the next point. */
    static final int TRACKED = 3;

    private Region region() {
        return task.problem().region();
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
        return worst(x, near, false);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        Object offered = null;
        if (type == ParameterSizes.class) {
            offered = new StabilityMargin(families, Boundary.of(region()));
        }
        if (type == BoxBound.class) {
            offered = AbscissaBound.ofSquare(families, region(), epsilon);
        }
        return Optional.ofNullable(type.cast(offered));
    }

    static Evaluation at(Tip tip, PencilFamily family, Pencil pencil, double[] x, double epsilon) {
        double[] gradient = family.gradient(x, tip.at().u(), tip.at().v());
        return tip.evaluation(
                x,
                gradient,
                epsilon,
                family.roundingFloor(x, tip.at().z()) + Frontier.GLOBAL_TOLERANCE * epsilon,
                pencil.isReal());
    }

    private Evaluation worst(double[] x, @Nullable Evaluation near, boolean global) {
        List<List<Tip>> tips = new ArrayList<>();
        Evaluation worst = Worst.of(IntStream.range(0, families.size()).boxed().toList(), k -> {
            Pencil pencil = families.get(k).at(x);
            Spectrum spectrum = Spectrum.of(pencil, Boundary.of(region()));
            Frontier frontier = new Frontier(pencil, region(), epsilon)
                    .start(spectrum.values().get(0), Tips.of(near, k))
                    .scan(spectrum.values());
            boolean confirmed = global && frontier.proveGlobal();
            tips.add(frontier.outermost(TRACKED));
            Evaluation found = at(frontier.outermost(), families.get(k), pencil, x, epsilon)
                    .withStable(spectrum.seemsStable())
                    .withConfirmed(confirmed);
            return global
                    ? StabilityDecision.marked(
                            found,
                            StabilityDecision.of(task)
                                    .at(task.problem().families().get(k), x))
                    : found;
        });
        return worst.withDetail(new Tips(tips));
    }
}
