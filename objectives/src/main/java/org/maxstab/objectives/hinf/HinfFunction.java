package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.objectives.dense.DenseFamilies;
import org.maxstab.objectives.dense.FixedModes;
import org.maxstab.objectives.dense.SizeLimit;
import org.maxstab.objectives.dense.StabilityMargin;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Stabilizer;
import org.maxstab.spi.Task;

/** The negated H-infinity norm of the worst of some plants under one controller. */
final class HinfFunction implements ObjectiveFunction {
    /** How many peaks of a plant are kept to start from at the next point. */
    private static final int TRACKED = 5;

    /** Up to this many states a level set costs less than a scan of the poles, so that estimates use it too. */
    private static final int CHEAP_LEVEL_SET = 16;

    /** How many of the poles nearest the boundary are asked whether rounding could raise a peak beside them. */
    private static final int NEAREST_POLES = 4;

    /** A floor above this fraction of the parts of the gain is no longer of first order, and bounds nothing. */
    private static final double MAX_RELATIVE_FLOOR = 0.25;

    private final Task task;
    private final Problem problem;
    private final Boundary boundary;
    private final List<OpenLoop> plants;
    private final List<PencilFamily> gains;

    /** The detail of an evaluation: for each plant its high peaks, the highest first. */
    record Summits(List<List<Peak>> ofPlant) {}

    HinfFunction(Task task) {
        this.task = task;
        problem = task.problem();
        boundary = Boundary.of(problem.region());
        plants = problem.augmentedPlants().stream()
                .map(plant -> OpenLoop.of(plant, problem.structure().order()))
                .toList();
        gains = problem.augmentedPlants().stream()
                .map(plant -> ClosedLoop.gainsOf(plant, problem.structure()))
                .toList();
    }

    @Override
    public int dimension() {
        return problem.dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return worst(x, null, true);
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return worst(x, near == null ? null : near.detail(Summits.class).orElse(null), false);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        Object offered = null;
        if (type == Stabilizer.class && plants.stream().allMatch(plant -> plant.states() > 0)) {
            offered = (Stabilizer) () -> new StabilityMargin(DenseFamilies.balanced(problem), boundary);
        }
        if (type == BoxBound.class) {
            offered = new FixedModes(task, new HinfBound(problem, plants, gains, task.budget()));
        }
        return Optional.ofNullable(type.cast(offered));
    }

    private Evaluation worst(double[] x, @Nullable Summits near, boolean thorough) {

        List<List<Peak>> summits = new ArrayList<>();
        Evaluation worst = Worst.of(IntStream.range(0, plants.size()).boxed().toList(), k -> {
            List<Peak> tracked =
                    new ArrayList<>(near == null ? List.of() : near.ofPlant().get(k));
            summits.add(tracked);
            return evaluate(k, x, tracked, thorough);
        });
        return worst.withDetail(new Summits(summits));
    }

    /** Evaluates one plant, and replaces the tracked peaks by the new ones. */
    private Evaluation evaluate(int plant, double[] x, List<Peak> tracked, boolean thorough) {
        ClosedLoop loop = ClosedLoop.of(plants.get(plant), gains.get(plant), x, boundary);
        Spectrum spectrum = loop.system().spectrum();
        Evaluation infinite = Evaluation.of(x, Double.NEGATIVE_INFINITY, new double[x.length])
                .withStable(false)
                .withConfirmed(false)
                .withZ(spectrum.values().stream()
                        .findFirst()
                        .map(boundary::project)
                        .orElse(null));
        if (!thorough) {
            return spectrum.seemsStable() ? highestPeak(loop, tracked, false) : infinite;
        }
        Verdict verdict = StabilityDecision.of(task).at(problem.families().get(plant), x);
        if (verdict != Verdict.STABLE) {
            return StabilityDecision.marked(infinite.withConfirmed(true), verdict);
        }
        try {
            return StabilityDecision.marked(highestPeak(loop, tracked, true), verdict);
        } catch (NumericalException poleWithinRounding) {
            return StabilityDecision.marked(infinite, verdict);
        }
    }

    private Evaluation highestPeak(ClosedLoop loop, List<Peak> tracked, boolean thorough) {
        int states = loop.system().states();
        Peaks peaks = new Peaks(
                loop.system(),
                () -> SizeLimit.isAlwaysFinished(states) || task.budget().remains());
        boolean testsLevel = thorough || states <= CHEAP_LEVEL_SET;
        peaks.follow(tracked.stream().mapToDouble(Peak::frequency).toArray());
        if (thorough || !testsLevel || tracked.isEmpty()) {
            peaks.scan();
        }
        boolean global = testsLevel && peaks.proveGlobal(thorough);
        tracked.clear();
        tracked.addAll(peaks.highest(TRACKED));
        Peak top = peaks.highest();
        double gain = Math.max(0, top.gain() + loop.system().correction(top));
        double floor = Math.max(loop.roundingFloor(top), Math.abs(gain - top.gain()));
        double scale = thorough ? loop.scale(top) : 0;
        for (Peak rival : thorough ? rivals(loop.system(), tracked) : List.<Peak>of()) {
            floor = Math.max(floor, rival.gain() + loop.roundingFloor(rival) - top.gain());
        }
        return Evaluation.of(loop.x(), -gain, Vectors.scale(loop.gradient(top), -1))
                .withZ(top.isAtInfinity() ? null : peaks.folded(top))
                .withRoundingFloor(floor)
                .withScale(scale)
                .withConfirmed(thorough && global && floor <= MAX_RELATIVE_FLOOR * scale);
    }

    /** Returns the points at which rounding could hide a higher gain: the other peaks, and those beside the boundary's poles. */
    private List<Peak> rivals(StateSpace system, List<Peak> peaks) {
        Stream<Peak> besidePoles = system.spectrum().values().stream()
                .filter(pole -> pole.im() >= 0 || !system.isReal())
                .limit(NEAREST_POLES)
                .map(pole -> system.at(boundary.parameter(pole)));
        return Stream.concat(peaks.stream(), besidePoles).toList();
    }
}
