package org.maxstab.objectives.hinf;

import java.util.List;
import java.util.stream.Stream;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Query;
import org.maxstab.model.channel.LoopSystem;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.StateSpace;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.spi.Evaluation;

/** The norm of one loop by dense decompositions. */
final class DenseNorm {
    /** Up to this many states a level set costs less than a scan of the poles, so that estimates use it too. */
    private static final int CHEAP_LEVEL_SET = 16;

    /** How many of the poles nearest the boundary are asked whether rounding could raise a peak beside them. */
    private static final int NEAREST_POLES = 4;

    private DenseNorm() {}

    /** Starts from the frequencies at which a nearby loop has peaks. */
    static Evaluation evaluate(ClosedLoop closed, double[] x, double[] near, Query query) {
        Boundary boundary = closed.boundary();
        LoopSystem loop = closed.channel().at(x, boundary);

        Spectrum spectrum = loop.system().spectrum();
        Evaluation infinite = Summits.infinite(
                x, spectrum.values().stream().findFirst().map(boundary::project).orElse(null));
        if (!query.isExact()) {
            return !spectrum.seemsStable()
                    ? infinite
                    : loop.isProper() ? highestPeak(loop, near, query) : Summits.improper(x);
        }
        Verdict verdict = closed.stability(x, boundary, query.budget());
        if (verdict != Verdict.STABLE) {
            return StabilityDecision.marked(infinite.withConfirmed(true), verdict);
        }
        try {
            return StabilityDecision.marked(
                    loop.isProper()
                            ? highestPeak(loop, near, query)
                            : Summits.improper(x).withConfirmed(true),
                    verdict);
        } catch (NumericalException poleWithinRounding) {
            return StabilityDecision.marked(infinite, verdict);
        }
    }

    private static Evaluation highestPeak(LoopSystem loop, double[] near, Query query) {
        boolean thorough = query.isExact();
        StateSpace system = loop.system();
        Peaks peaks = new Peaks(system, SizePolicy.budgetFor(system.states(), query.budget())::remains).withEnd();
        boolean testsLevel = thorough || system.states() <= CHEAP_LEVEL_SET;
        peaks.follow(near);
        if (thorough || !testsLevel || near.length == 0) {
            peaks.scan(system.spectrum().values());
        }
        boolean global = testsLevel && new LevelSetSearch(system, peaks).provesGlobal(thorough);
        List<Response> tracked = peaks.best(Summits.TRACKED);
        Response top = peaks.best();
        double gain = Math.max(0, top.gain() + loop.correction(top));
        double floor = Math.max(loop.roundingFloor(top), Math.abs(gain - top.gain()));
        double scale = thorough ? loop.scale(top) : 0;
        for (Response rival : thorough ? rivals(system, tracked) : List.<Response>of()) {
            floor = Math.max(
                    floor,
                    rival.gain()
                            + loop.roundingFloor(rival)
                            - top.gain()
                            + (loop.part() == null ? 0 : Math.abs(loop.correction(rival))));
        }
        return Evaluation.of(loop.x(), -gain, Vectors.scale(loop.gradient(top), -1))
                .withZ(top.isAtInfinity() ? null : peaks.folded(top))
                .withRoundingFloor(floor)
                .withScale(scale)
                .withDetail(new Summits(tracked))
                .withConfirmed(thorough && global && floor <= Summits.MAX_RELATIVE_FLOOR * scale);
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
