package org.maxstab.objectives.hinf;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.channel.LoopSystem;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.StateSpace;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.objectives.goals.MeasureObjective;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.FrequencyResponse;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The H-infinity norm of the closed loop from w to z. It is infinite if the loop is unstable. */
public final class HinfObjective extends MeasureObjective {
    /** How many peaks of a plant are kept to start from at the next point. */
    private static final int TRACKED = 5;

    /** Up to this many states a level set costs less than a scan of the poles, so that estimates use it too. */
    private static final int CHEAP_LEVEL_SET = 16;

    /** How many of the poles nearest the boundary are asked whether rounding could raise a peak beside them. */
    private static final int NEAREST_POLES = 4;

    /** A floor above this fraction of the parts of the gain is no longer of first order, and bounds nothing. */
    private static final double MAX_RELATIVE_FLOOR = 0.25;

    /** The detail of one loop's evaluation: its high peaks, the highest first. */
    private record Summits(List<Response> peaks) {}

    public HinfObjective() {
        super(
                "hinf",
                Sense.MINIMIZE,
                "the H-infinity norm of the closed loop",
                "epsilon",
                "inner",
                "expansion",
                "preset");
    }

    @Override
    public String title(Region region) {
        return "H-infinity norm";
    }

    @Override
    protected List<Model> models(Task task) {
        return Model.balanced(task, ClosedLoop::channel);
    }

    static List<Response> peaksOf(@Nullable Finding finding) {
        return finding == null
                ? List.of()
                : finding.evaluation().detail(Summits.class).map(Summits::peaks).orElse(List.of());
    }

    @Override
    public Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query) {
        return new Finding(evaluate(model.loop(), x, peaksOf(near), query), List.of());
    }

    @Override
    public Optional<BoxBound> bound(List<Model> models) {
        return Optional.of(new HinfBound(models));
    }

    @Override
    public boolean isWorstWhenUnstable() {
        return true;
    }

    @Override
    public <C> Optional<C> capability(Class<C> type, WorstCase goal) {
        return type == FrequencyResponse.class
                ? Optional.of(type.cast(
                        new GainCurve(goal.models().stream().map(Model::loop).toList())))
                : Optional.empty();
    }

    private static Evaluation evaluate(ClosedLoop closed, double[] x, List<Response> near, Query query) {
        Boundary boundary = closed.boundary();
        LoopSystem loop = closed.channel().at(x, boundary);
        Spectrum spectrum = loop.system().spectrum();
        Evaluation infinite = Evaluation.of(x, Double.NEGATIVE_INFINITY, new double[x.length])
                .withStable(false)
                .withConfirmed(false)
                .withZ(spectrum.values().stream()
                        .findFirst()
                        .map(boundary::project)
                        .orElse(null));
        if (!query.isExact()) {
            return spectrum.seemsStable() ? highestPeak(loop, near, query) : infinite;
        }
        Verdict verdict = closed.stability(x, boundary, query.budget());
        if (verdict != Verdict.STABLE) {
            return StabilityDecision.marked(infinite.withConfirmed(true), verdict);
        }
        try {
            return StabilityDecision.marked(highestPeak(loop, near, query), verdict);
        } catch (NumericalException poleWithinRounding) {
            return StabilityDecision.marked(infinite, verdict);
        }
    }

    private static Evaluation highestPeak(LoopSystem loop, List<Response> near, Query query) {
        boolean thorough = query.isExact();
        int states = loop.system().states();
        Peaks peaks = new Peaks(loop.system(), SizePolicy.budgetFor(states, query.budget())::remains);
        boolean testsLevel = thorough || states <= CHEAP_LEVEL_SET;
        peaks.follow(near.stream().mapToDouble(Response::frequency).toArray());
        if (thorough || !testsLevel || near.isEmpty()) {
            peaks.scan();
        }
        boolean global = testsLevel && peaks.proveGlobal(thorough);
        List<Response> tracked = peaks.best(TRACKED);
        Response top = peaks.best();
        double gain = Math.max(0, top.gain() + loop.system().correction(top));
        double floor = Math.max(loop.roundingFloor(top), Math.abs(gain - top.gain()));
        double scale = thorough ? loop.scale(top) : 0;
        for (Response rival : thorough ? rivals(loop.system(), tracked) : List.<Response>of()) {
            floor = Math.max(floor, rival.gain() + loop.roundingFloor(rival) - top.gain());
        }
        return Evaluation.of(loop.x(), -gain, Vectors.scale(loop.gradient(top), -1))
                .withZ(top.isAtInfinity() ? null : peaks.folded(top))
                .withRoundingFloor(floor)
                .withScale(scale)
                .withDetail(new Summits(tracked))
                .withConfirmed(thorough && global && floor <= MAX_RELATIVE_FLOOR * scale);
    }

    /** Returns the points at which rounding could hide a higher gain: the other peaks, and those beside the boundary's poles. */
    private static List<Response> rivals(StateSpace system, List<Response> peaks) {
        Stream<Response> besidePoles = system.spectrum().values().stream()
                .filter(pole -> pole.im() >= 0 || !system.isReal())
                .limit(NEAREST_POLES)
                .map(pole -> system.at(system.boundary().parameter(pole)));
        return Stream.concat(peaks.stream(), besidePoles).toList();
    }
}
