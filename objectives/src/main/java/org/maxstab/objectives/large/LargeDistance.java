package org.maxstab.objectives.large;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Options;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.ShiftedFamilies;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedFamily.Purpose;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.objectives.dense.FixedModes;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.objectives.distance.PencilDistance.Minima;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Search;
import org.maxstab.spi.Stabilizer;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Task;

/** The distance to instability of the worst of some large families, by solves with A(x) - zE. */
public final class LargeDistance implements ObjectiveFunction {
    /** Up to this size an evaluation is finished even past the time limit, so that a stopped solve has a true value. */
    private static final int ALWAYS_FINISHED = 300;

    /** At most this many low points of an earlier evaluation are followed, each within this factor of its lowest. */
    private static final int FOLLOWED = 3;

    private static final double RIVAL = 1.3;

    private final Task task;
    private final Boundary boundary;
    private final BoxBound instability;
    private final List<ShiftedFamily> families = new ArrayList<>();

    /** For each family, its latest confirmed evaluation at a stable point. */
    private final Map<Integer, Evaluation> lastStable = new ConcurrentHashMap<>();

    public LargeDistance(Task task) {
        this.task = task;
        instability = new FixedModes(task, new LargeInstability(this));
        boundary = Boundary.of(task.problem().region());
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
        return join(evaluate(x, null, 0, task.budget()));
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        // Whoever asks for many estimates has the threads, so each gets one.
        return join(inspect(
                x, Purpose.PROOF, 1, task.budget(), (k, inspection) -> inspection.estimate(lowPoints(near, k))));
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        if (type == BoxBound.class) {
            return Optional.of(type.cast(instability));
        }
        Stabilizer stabilizer = () -> new LargeMargin(this);
        return type == Stabilizer.class ? Optional.of(type.cast(stabilizer)) : Optional.empty();
    }

    /** Returns an empty subspace for a search of this function. */
    public Subspace newSubspace(Search search) {
        return new DistanceSubspace(this, search);
    }

    @Override
    public void close() {
        families.forEach(ShiftedFamily::close);
    }

    Task task() {
        return task;
    }

    Boundary boundary() {
        return boundary;
    }

    List<ShiftedFamily> families() {
        return families;
    }

    /** Returns whether every evaluation is to be exact and by level sets, as in the published method. */
    boolean isPublished() {
        return task.options().preset() == Options.Preset.PAPER
                && families.stream().allMatch(ShiftedFamily::fitsDense);
    }

    /** Evaluates each family, from the low points of another evaluation. Below a positive level it may give up. */
    List<Finding> evaluate(double[] x, @Nullable Evaluation near, double giveUpBelow, Budget budget) {
        boolean[] givenUp = {false};
        return inspect(x, Purpose.PROOF, task.options().threads(), budget, (k, inspection) -> {
            if (isPublished()) {
                return inspection.evaluateByLevelSets(lowPoints(near, k));
            }
            Finding finding = givenUp[0]
                    ? inspection.estimate(lowPoints(near, k))
                    : inspection.evaluate(lowPoints(near, k), giveUpBelow, isNearStablePoint(k, x));
            if (finding.evaluation().isConfirmed() && finding.evaluation().isStable()) {
                lastStable.put(k, finding.evaluation());
            }
            givenUp[0] |= finding.evaluation().score() < giveUpBelow
                    && !finding.evaluation().isConfirmed();
            return finding;
        });
    }

    /** A change of A that is smaller than the distance to instability cannot make it unstable. */
    private boolean isNearStablePoint(int family, double[] x) {
        Evaluation known = lastStable.get(family);
        if (known == null) {
            return false;
        }
        double change = known.roundingFloor();
        for (Operators.Term term : families.get(family).operators().terms()) {
            change += Math.abs(term.coefficient().value(x) - term.coefficient().value(known.x())) * term.normBound();
        }
        return change < (1 - Confirmation.TOLERANCE) * known.score();
    }

    /** Looks at each family in turn. */
    List<Finding> inspect(
            double[] x, Purpose purpose, int threads, Budget budget, BiFunction<Integer, Inspection, Finding> look) {
        List<Finding> findings = new ArrayList<>();
        for (ShiftedFamily family : families) {
            try (ShiftedSystem system = family.at(x, purpose)) {
                Inspection inspection = new Inspection(family, sampler(family, system, x, threads, budget), boundary);
                findings.add(look.apply(findings.size(), inspection));
            }
        }
        return findings;
    }

    Sampler sampler(ShiftedFamily family, ShiftedSystem system, double[] x, int threads, Budget budget) {
        Budget limit = family.operators().size() > ALWAYS_FINISHED ? budget : Budget.unlimited();
        return new Sampler(family.operators(), system, x, task.options().seed(), threads, limit);
    }

    /** Returns the worst of the findings. One family that is proved unstable settles the matter. */
    static Evaluation join(List<Finding> findings) {
        Evaluation worst = findings.stream()
                .map(Finding::evaluation)
                .filter(evaluation -> evaluation.isConfirmed() && !evaluation.isStable())
                .findFirst()
                .orElseGet(() -> Worst.of(findings, Finding::evaluation));
        return worst.withDetail(new Minima(findings.stream()
                .map(finding -> finding.evaluation().isStable() ? finding.points() : List.<Triplet>of())
                .toList()));
    }

    /** Returns where an evaluation, of this function or of a reduced one, found a family's value to be low. */
    static List<Complex> lowPoints(@Nullable Evaluation evaluation, int family) {
        List<Triplet> minima = Optional.ofNullable(evaluation)
                .flatMap(known -> known.detail(Minima.class))
                .map(known -> known.ofFamily().get(family))
                .orElse(List.of());
        return minima.stream()
                .filter(point -> point.sigma() <= RIVAL * minima.get(0).sigma())
                .limit(FOLLOWED)
                .map(Triplet::z)
                .toList();
    }
}
