package org.maxstab.objectives.abscissa;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Region;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.objectives.dense.SizeLimit;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Task;

/** The negated pseudospectral abscissa, or radius, of the worst of some large families, by solves with A(x) - zE. */
final class LargeAbscissa implements ObjectiveFunction {
    private final Task task;
    private final double epsilon;
    private final List<ShiftedFamily> families = new ArrayList<>();

    LargeAbscissa(Task task, double epsilon) {
        this.task = task;
        this.epsilon = epsilon;
        try {
            for (Family family : task.problem().families()) {
                families.add(ShiftedFamilies.of(family, task.options().seed()));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public int dimension() {
        return task.problem().dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return evaluate(x, null, Double.NEGATIVE_INFINITY, task.budget());
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        // Whoever asks for many estimates has the threads, so each gets one.
        return worst(x, near, 1, task.budget(), LargeFrontier::estimate);
    }

    @Override
    public void close() {
        families.forEach(ShiftedFamily::close);
    }

    /** Evaluates from the tips of another evaluation. On meeting a score below the level, it returns that unconfirmed. */
    Evaluation evaluate(double[] x, @Nullable Evaluation near, double level, Budget budget) {
        return worst(x, near, task.options().threads(), budget, frontier -> frontier.evaluate(-level));
    }

    List<ShiftedFamily> families() {
        return families;
    }

    Region region() {
        return task.problem().region();
    }

    double epsilon() {
        return epsilon;
    }

    private Evaluation worst(
            double[] x,
            @Nullable Evaluation near,
            int threads,
            Budget budget,
            Function<LargeFrontier, Evaluation> look) {
        List<List<Tip>> tips = new ArrayList<>();
        Evaluation worst = Worst.of(IntStream.range(0, families.size()).boxed().toList(), k -> {
            ShiftedFamily family = families.get(k);
            Budget limit = SizeLimit.isAlwaysFinished(family.operators().size()) ? Budget.unlimited() : budget;
            List<Complex> guesses =
                    Tips.of(near, k).stream().map(tip -> tip.at().z()).toList();
            try (ShiftedSystem system = family.at(x, ShiftedFamily.Purpose.PROOF)) {
                Sampler sampler = new Sampler(
                        family.operators(), system, x, task.options().seed(), threads, limit);
                LargeFrontier frontier = new LargeFrontier(family, sampler, region(), epsilon, guesses);
                Evaluation found = look.apply(frontier);
                tips.add(frontier.tips());
                return found;
            }
        });
        return worst.withDetail(new Tips(tips));
    }
}
