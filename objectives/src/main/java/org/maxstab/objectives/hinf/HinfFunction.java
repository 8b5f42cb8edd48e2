package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Spectrum;
import org.maxstab.objectives.dense.DenseFamilies;
import org.maxstab.objectives.dense.SizeLimit;
import org.maxstab.objectives.dense.StabilityMargin;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Stabilizer;

/** The negated H-infinity norm of the worst of some plants under one controller. */
final class HinfFunction implements ObjectiveFunction {
    /** How many peaks of a plant are kept to start from at the next point. */
    private static final int TRACKED = 5;

    /** Up to this many states a level set costs less than a scan of the poles, so that estimates use it too. */
    private static final int CHEAP_LEVEL_SET = 16;

    private final Problem problem;
    private final Budget budget;
    private final Boundary boundary;
    private final List<Matrix> directions;
    private final List<OpenLoop> plants;
    private final List<OpenLoop> explicitPlants;
    private final double[] massConditions;

    /** The detail of an evaluation: for each plant its high peaks, the highest first. */
    record Summits(List<List<Peak>> ofPlant) {}

    HinfFunction(Problem problem, Budget budget) {
        this.problem = problem;
        this.budget = budget;
        this.boundary = Boundary.of(problem.region());
        this.directions = problem.gainDirections();
        this.plants = problem.augmentedPlants().stream()
                .map(plant -> OpenLoop.of(plant, problem.structure().order()))
                .toList();
        this.explicitPlants = plants.stream().map(OpenLoop::explicit).toList();
        this.massConditions =
                plants.stream().mapToDouble(OpenLoop::massCondition).toArray();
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
            offered = (Stabilizer) () -> new StabilityMargin(DenseFamilies.of(problem), boundary);
        }
        if (type == BoxBound.class) {
            offered = new HinfBound(problem, plants, explicitPlants, budget);
        }
        return Optional.ofNullable(type.cast(offered));
    }

    private Evaluation worst(double[] x, @Nullable Summits near, boolean thorough) {
        Dense gain = Dense.of(problem.gain(x).orElseThrow());
        List<List<Peak>> summits = new ArrayList<>();
        Evaluation worst = Worst.of(IntStream.range(0, plants.size()).boxed().toList(), k -> {
            List<Peak> tracked =
                    new ArrayList<>(near == null ? List.of() : near.ofPlant().get(k));
            summits.add(tracked);
            return evaluate(k, x, gain, tracked, thorough);
        });
        return worst.withDetail(new Summits(summits));
    }

    /** Evaluates one plant, and replaces the tracked peaks by the new ones. */
    private Evaluation evaluate(int plant, double[] x, Dense gain, List<Peak> tracked, boolean thorough) {
        ClosedLoop loop = new ClosedLoop(explicitPlants.get(plant), gain, boundary);
        int states = loop.system().states();
        Spectrum spectrum = Spectrum.of(new Pencil(loop.system().a(), null), boundary);
        if (!spectrum.isStable()) {
            return Evaluation.of(x, Double.NEGATIVE_INFINITY, new double[x.length])
                    .withStable(false)
                    .withZ(boundary.project(spectrum.values().get(0)));
        }
        Peaks peaks = new Peaks(
                loop.system(), spectrum.values(), () -> SizeLimit.isAlwaysFinished(states) || budget.remains());
        boolean testsLevel = thorough || states <= CHEAP_LEVEL_SET;
        peaks.follow(tracked.stream().mapToDouble(Peak::frequency).toArray());
        if (thorough || !testsLevel || tracked.isEmpty()) {
            peaks.scan();
        }
        boolean global = testsLevel && peaks.proveGlobal(thorough);
        tracked.clear();
        tracked.addAll(peaks.highest(TRACKED));
        Peak top = peaks.highest();
        Complex z = top.isAtInfinity() ? null : peaks.folded(top);
        return Evaluation.of(x, -top.gain(), gradient(loop.sensitivity(top)))
                .withZ(z)
                .withRoundingFloor(loop.roundingFloor(top) * massConditions[plant])
                .withConfirmed(thorough && global);
    }

    private double[] gradient(Dense sensitivity) {
        double[] gradient = new double[directions.size()];
        for (int j = 0; j < gradient.length; j++) {
            int parameter = j;
            directions
                    .get(j)
                    .forEachNonzero((row, column, re, im) ->
                            gradient[parameter] -= re * sensitivity.re(row, column) + im * sensitivity.im(row, column));
        }
        return gradient;
    }
}
