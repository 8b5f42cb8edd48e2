package org.maxstab.objectives.hinf;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Query;
import org.maxstab.model.channel.LevelSweep;
import org.maxstab.model.channel.Response;
import org.maxstab.model.channel.ShiftedLoop;
import org.maxstab.model.channel.TransferMatrix;
import org.maxstab.model.shifted.DenseStability;
import org.maxstab.model.shifted.Poles;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.threads.Workers;

/** The norm of one loop at one x, by shifted solves. Local searches find peaks, and a {@link LevelSweep} confirms the highest. */
final class ShiftedNorm implements LevelSweep.Summit {
    /** No frequency has a gain higher than the reported one by more than this fraction, apart from rounding. */
    private static final double TOLERANCE = 1e-9;

    /** A scan takes this many frequencies, from the slowest pole's on, each this many times the last. */
    private static final int SCANNED = 12;

    private static final double SCAN_RATIO = 3;

    /** Near this many peaks, a short search looks for unstable poles. */
    private static final int SEARCHED = 2;

    private final ClosedLoop closed;
    private final ShiftedLoop loop;
    private final double[] x;
    private final Query query;
    private final Peaks peaks;
    private @Nullable Response rated;
    private TransferMatrix.@Nullable Rating rating;
    private volatile boolean hasGivenUp;
    private volatile boolean isDeciding = true;

    private ShiftedNorm(ClosedLoop closed, ShiftedLoop loop, double[] x, Query query) {
        this.closed = closed;
        this.loop = loop;
        this.x = x;
        this.query = query;
        peaks = new Peaks(loop, () -> true);
    }

    /**
     * Evaluates a loop. An exact look gives up on meeting a score below the query's level.
     *
     * @param near frequencies at which a nearby loop has peaks
     * @param poles guesses of unstable poles
     */
    static Evaluation evaluate(ClosedLoop closed, double[] x, double[] near, List<Complex> poles, Query query) {
        AtomicBoolean isNeedless = new AtomicBoolean();
        Budget budget =
                SizePolicy.budgetFor(closed.family().size(), query.budget()).until(isNeedless::get);
        ShiftedFamily.Purpose purpose = query.isExact() ? ShiftedFamily.Purpose.PROOF : ShiftedFamily.Purpose.ESTIMATE;
        try (ShiftedLoop loop = closed.shiftedChannel().at(x, purpose, budget)) {
            ShiftedNorm norm = new ShiftedNorm(closed, loop, x, query);
            Evaluation estimate = norm.estimate(near, poles);
            return query.isExact() && !(estimate.score() < query.level())
                    ? norm.confirmed(estimate, isNeedless)
                    : estimate;
        }
    }

    /** Returns the estimate that some peaks give, the highest first. */
    static Evaluation of(ShiftedLoop loop, List<Response> peaks, TransferMatrix.Rating rating) {
        Response top = peaks.get(0);
        Complex z = top.isAtInfinity() ? null : loop.boundary().point(top.frequency());
        return Evaluation.of(
                        loop.sampler().x(),
                        -rating.gain(),
                        Vectors.scale(rating.gradient().clone(), -1))
                .withZ(z != null && z.im() < 0 && loop.isReal() ? z.conjugate() : z)
                .withRoundingFloor(rating.floor())
                .withScale(rating.scale())
                .withDetail(new Summits(peaks))
                .withConfirmed(false);
    }

    /** Returns the first unstable pole that some guesses lead to. */
    static Optional<Complex> unstablePole(ShiftedLoop loop, Stream<Complex> guesses) {
        Boundary boundary = loop.boundary();
        return guesses.flatMap(guess -> new Poles(loop.sampler()).near(guess, z -> boundary.excess(z) >= 0).stream())
                .map(pole -> pole.z().im() < 0 && loop.isReal() ? pole.z().conjugate() : pole.z())
                .findFirst();
    }

    /** Searches briefly for an unstable pole near some places. A small loop gets all its eigenvalues. */
    static Optional<Complex> unstablePoleNear(ShiftedLoop loop, Stream<Complex> places) {
        Boundary boundary = loop.boundary();
        Sampler sampler = loop.sampler();
        List<Complex> suspects = sampler.operators().size() <= SizePolicy.ALWAYS_FINISHED && !loop.isDescriptor()
                ? boundary.sorted(DenseStability.eigenvalues(sampler.operators(), sampler.x()))
                : sampler.system()
                        .suspects(boundary, places.map(boundary::beside).toList());
        return unstablePole(
                loop, suspects.stream().filter(z -> boundary.excess(z) >= 0).limit(SEARCHED));
    }

    @Override
    public double level() {
        // A gain that is 0 has no relative tolerance, and no level set.
        return Math.max(rating().gain(), peaks.best().gain()) * (1 + TOLERANCE) + rating().floor();
    }

    @Override
    public void climbFrom(double frequency) {
        peaks.follow(new double[] {frequency});
        hasGivenUp = -peaks.best().gain() < query.level();
    }

    @Override
    public int threads() {
        return Math.max(1, query.threads() - (isDeciding ? 1 : 0));
    }

    @Override
    public boolean isWanted() {
        return !hasGivenUp;
    }

    private Evaluation estimate(double[] near, List<Complex> poles) {
        try {
            explore(near);
        } catch (NumericalException poleOnTheBoundary) {
            return Summits.infinite(x, null);
        }
        Stream<Complex> places = Stream.concat(
                poles.stream(),
                peaks.best(SEARCHED).stream()
                        .filter(peak -> !peak.isAtInfinity())
                        .map(peaks::folded));
        return unstablePoleNear(loop, places)
                .map(pole -> Summits.infinite(x, pole))
                .orElseGet(this::evaluation);
    }

    /** The limit of a singular E takes an analysis, so an estimate has it only if a nearby loop peaks there. */
    private void explore(double[] near) {
        boolean peaksAtInfinity = Arrays.stream(near).anyMatch(Double::isInfinite);
        if (query.isExact() || peaksAtInfinity || !loop.isDescriptor()) {
            peaks.withEnd();
        }
        peaks.follow(near);
        if (near.length == 0 || query.effort() != Query.Effort.SAMPLE) {
            Response first = loop.at(0);
            peaks.add(first);
            double limit = loop.boundary().isCircle() ? Math.PI : Double.MAX_VALUE;
            double[] scanned = DoubleStream.iterate(first.reach() / 2, frequency -> frequency * SCAN_RATIO)
                    .limit(SCANNED)
                    .filter(frequency -> frequency < limit)
                    .flatMap(frequency ->
                            loop.isReal() ? DoubleStream.of(frequency) : DoubleStream.of(frequency, -frequency))
                    .toArray();
            peaks.climbFromBest(scanned, 0);
        }
    }

    /** Decides stability, while another thread sweeps if there is one. */
    private Evaluation confirmed(Evaluation estimate, AtomicBoolean isNeedless) {
        AtomicReference<Verdict> decided = new AtomicReference<>(Verdict.UNKNOWN);
        AtomicBoolean isGlobal = new AtomicBoolean();
        boolean isFinite = estimate.isStable() && loop.isProper();
        Workers.run(Math.min(query.threads(), loop.sampler().system().maxThreads()), 2, job -> {
            if (job == 0) {
                decided.set(closed.stability(x, loop.boundary(), query.budget().until(() -> hasGivenUp)));
                isDeciding = false;
                isNeedless.set(decided.get() != Verdict.STABLE);

            } else if (isFinite && !isNeedless.get()) {
                isGlobal.set(new LevelSweep(loop, this).proves());
            }
        });
        Verdict verdict = Objects.requireNonNull(decided.get());
        if (verdict == Verdict.UNSTABLE) {
            return StabilityDecision.marked(unstable(estimate).withConfirmed(true), verdict);
        }
        if (hasGivenUp) {
            return evaluation();
        }
        if (!isFinite) {
            return StabilityDecision.marked(
                    estimate.isStable() ? Summits.improper(x).withConfirmed(true) : estimate, verdict);
        }
        boolean isFirstOrder = rating().floor() <= Summits.MAX_RELATIVE_FLOOR * rating().scale();
        return StabilityDecision.marked(evaluation().withConfirmed(isGlobal.get() && isFirstOrder), verdict);
    }

    private Evaluation unstable(Evaluation estimate) {
        if (!estimate.isStable() && estimate.z().isPresent()) {
            return estimate;
        }
        Stability found = loop.sampler().system().stability(loop.boundary(), query.budget());
        return Summits.infinite(
                x,
                found.eigenvalues().stream()
                        .findFirst()
                        .map(loop.boundary()::project)
                        .orElse(null));
    }

    private Evaluation evaluation() {
        return of(loop, peaks.best(Summits.TRACKED), rating());
    }

    private TransferMatrix.Rating rating() {
        Response top = peaks.best();
        if (rating == null || !top.equals(rated)) {
            rated = top;
            rating = loop.rate(top);
        }
        return rating;
    }
}
