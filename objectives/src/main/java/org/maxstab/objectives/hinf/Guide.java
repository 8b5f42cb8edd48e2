package org.maxstab.objectives.hinf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.channel.LoopSystem;
import org.maxstab.model.channel.OpenLoop;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.ShiftedLoop;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.spi.Evaluation;

/**
 * One loop, projected on a subspace that holds the states and costates of earlier points. Its transfer function interpolates
 * the whole one there, but lies neither above nor below it elsewhere. So it only proposes frequencies and poles, and the
 * whole loop is asked for its gain at those: that is never above the norm. Threads share it.
 */
final class Guide {
    /** The most peaks, and the most poles, that the whole loop is asked about. */
    private static final int PEAKS = 4;

    private static final int POLES = 2;

    /** A further peak is asked about if the projection has it above this fraction of the highest so far. */
    private static final double RIVAL = 0.9;

    /** The projection is right about a gain if it is within this fraction. */
    private static final double RIGHT = 1e-3;

    /** Two poles are alike if their frequencies differ by at most this fraction of their size. */
    private static final double ALIKE = 0.1;

    /** How many spurious poles of a new kind are checked at first, and again for each true one. */
    private static final int CREDIT = 2;

    private static final int MAX_FINALS = 16; // Each holds vectors of the whole loop.

    final ClosedLoop loop;
    private final OpenLoop projection;
    private final double[] seeds;
    private final List<Complex> metPoles;
    private final AtomicInteger credit = new AtomicInteger(CREDIT);

    /** The latest final looks, and the points of those at which the projection was wrong. */
    private final Map<Box, Evaluation> finals = new ConcurrentHashMap<>();

    private final Set<Box> wrong = ConcurrentHashMap.newKeySet();

    /** What the projection has at one point; nothing if it is singular there. */
    private record Proposal(@Nullable LoopSystem system, List<Response> peaks, List<Complex> unstablePoles) {}

    /** Takes the frequencies at which the subspace was expanded, the latest first, and the unstable poles of earlier points. */
    Guide(ClosedLoop loop, OpenLoop projection, double[] seeds, List<Complex> metPoles) {
        this.loop = loop;
        this.projection = projection;
        this.seeds = seeds;
        this.metPoles = metPoles;
    }

    /**
     * Returns the whole loop's gain where the projection peaks. Where that is wrong, the whole loop is climbed. A gain below
     * the level may become the best, so the look is then final: it also searches for unstable poles that the projection lacks.
     */
    Evaluation evaluate(double[] x, double[] near, double level) {
        Box point = Box.of(x, x);
        Evaluation known = finals.get(point);
        if (known != null) {
            return known;
        }
        Proposal proposal = propose(x, near);
        try (ShiftedLoop whole = loop.shiftedChannel()
                .at(x, ShiftedFamily.Purpose.ESTIMATE, loop.task().budget())) {
            Predicate<Complex> isLikely =
                    pole -> isFamiliar(pole) || credit.getAndUpdate(left -> Math.max(0, left - 1)) > 0;
            Optional<Complex> unstable = ShiftedNorm.unstablePole(
                    whole, proposal.unstablePoles.stream().filter(isLikely));
            if (unstable.isPresent()) {
                credit.addAndGet(CREDIT);
                return Summits.infinite(x, unstable.get());
            }
            Peaks found = new Peaks(whole, () -> true);
            if (!checks(proposal.peaks, whole, found)) {
                DoubleStream.concat(Arrays.stream(near).limit(1), DoubleStream.of(seeds.length == 0 ? 0 : seeds[0]))
                        .filter(Double::isFinite)
                        .distinct()
                        .forEach(frequency -> found.add(whole.at(frequency)));
                found.climbBest(RIGHT);
            }
            Evaluation gain = ShiftedNorm.of(whole, found.best(PEAKS), whole.rate(found.best()));
            if (!(-gain.score() < level)) {
                return gain;
            }
            Evaluation searched = ShiftedNorm.unstablePole(
                            whole, proposal.unstablePoles.stream().limit(1))
                    .or(() -> ShiftedNorm.unstablePoleNear(whole, gain.z().stream()))
                    .map(pole -> Summits.infinite(x, pole))
                    .orElse(gain);
            if (finals.size() >= MAX_FINALS) {
                finals.clear();
            }
            finals.put(point, searched);
            if (proposal.peaks.isEmpty() || !isRight(proposal.peaks.get(0), -gain.score())) {
                wrong.add(point);
            }
            return searched;
        } catch (NumericalException poleOnTheBoundary) {
            return Summits.infinite(x, null);
        }
    }

    /**
     * Returns the projection's own peak, for a step of a descent. No step is taken from a point at which that is known to be
     * wrong. The whole loop is asked only about an unstable pole like one met before, since others are mostly spurious.
     */
    Evaluation step(double[] x, Finding from) {
        if (wrong.contains(Box.of(from.evaluation().x(), from.evaluation().x()))) {
            return Summits.infinite(x, null);
        }
        double[] near = Summits.frequenciesOf(from);
        Proposal proposal = propose(x, near);
        LoopSystem system = proposal.system;
        if (system == null || proposal.unstablePoles.stream().anyMatch(this::isFamiliar)) {
            return evaluate(x, near, 0);
        }
        return Evaluation.of(
                        x, -proposal.peaks.get(0).gain(), Vectors.scale(system.gradient(proposal.peaks.get(0)), -1))
                .withDetail(new Summits(proposal.peaks))
                .withConfirmed(false);
    }

    /** Adds the whole loop's responses at the proposed peaks that matter, and returns whether the projection was right. */
    private static boolean checks(List<Response> proposed, ShiftedLoop whole, Peaks found) {
        boolean isRight = !proposed.isEmpty();
        for (Response peak : proposed) {
            if (found.isEmpty() || peak.gain() > RIVAL * found.best().gain()) {
                Response checked = whole.at(peak.frequency());
                found.add(checked);
                isRight &= isRight(peak, checked.gain());
            }
        }
        return isRight;
    }

    private static boolean isRight(Response proposed, double gain) {
        return Math.abs(gain - proposed.gain()) <= RIGHT * proposed.gain();
    }

    private boolean isFamiliar(Complex pole) {
        return metPoles.stream()
                .anyMatch(met -> Math.abs(met.im() - pole.im()) <= ALIKE * Math.max(met.abs(), pole.abs()));
    }

    private Proposal propose(double[] x, double[] near) {
        try {
            LoopSystem system = projection.at(x, loop.boundary());
            List<Complex> poles = system.system().spectrum().values();
            Peaks peaks = new Peaks(system.system(), () -> true)
                    .withEnd()
                    .follow(near)
                    .scan(poles);
            peaks.climbFromBest(seeds, 0);
            return new Proposal(
                    system,
                    peaks.best(PEAKS),
                    poles.stream()
                            .filter(pole -> loop.boundary().excess(pole) >= 0)
                            .limit(POLES)
                            .toList());
        } catch (NumericalException singular) {
            return new Proposal(null, List.of(), List.of());
        }
    }
}
