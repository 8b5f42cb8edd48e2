package org.maxstab.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.shifted.Valleys;
import org.maxstab.model.stability.ShiftedStability;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.spi.Evaluation;
import org.maxstab.threads.Workers;

/** One large family at one x, and the ways to look at its distance to instability, from the quickest to the exact. */
final class Inspection {
    /** The most points that a finding keeps. */
    private static final int KEPT = 4;

    /** A point this many times above the lowest is not kept. */
    private static final double RELEVANT = 2;

    /** How many of the system's hints a scan looks at, if they fit in one batch. */
    private static final int HINTS = 24;

    private static final int DESCENTS = 3;

    /** How many hints are sampled beside the points that a reduced problem asks for. */
    private static final int SIDE_LOOKS = 3;

    /** The error allowed in a sample's vectors. That of its value is about the square. */
    private static final double SAMPLE_RESIDUAL = 1e-5;

    private final ClosedLoop loop;

    private final Operators operators;
    private final Sampler sampler;
    private final ShiftedSystem system;
    private final Boundary boundary;
    private final double[] x;
    private final double limit;
    private final Valleys valleys;
    private volatile @Nullable Triplet outside;

    /** Takes the limit of the least singular value at infinity, which only a singular E makes finite. */
    Inspection(ClosedLoop loop, Sampler sampler, Boundary boundary, double limit) {
        this.limit = limit;
        this.loop = loop;

        this.sampler = sampler;
        this.boundary = boundary;
        operators = sampler.operators();
        system = sampler.system();
        x = sampler.x();
        valleys = new Valleys(sampler.withBudget(sampler.budget().until(() -> outside != null)), boundary);
    }

    /**
     * Samples these points outside the boundary. Where a batch costs little more than one shift, it also samples the
     * likeliest other valleys, and keeps those below the ceiling, which saves a cover that would fail on them.
     */
    Finding sample(List<Complex> wanted, double ceiling) {
        List<Complex> points = new ArrayList<>(wanted);
        if (system.batchSize() >= HINTS) {
            double width = ceiling / loop.solves().massNorm();
            for (Complex hint : likelyValleys(SIDE_LOOKS)) {
                Complex z = boundary.point(valleys.parameter(hint));
                if (points.stream().allMatch(other -> upper(other).minus(z).abs() > width)) {
                    points.add(z);
                }
            }
        }
        Map<Complex, Triplet> original = new ConcurrentHashMap<>();
        Map<Complex, List<double[]>> derivatives = new ConcurrentHashMap<>();
        sampler.triplets(points, null, SAMPLE_RESIDUAL, (factors, first, triplets) -> {
            for (int k = 0; k < triplets.size(); k++) {
                if (first + k < wanted.size() || triplets.get(k).sigma() < ceiling) {
                    Triplet point = sampler.toOriginal(triplets.get(k));
                    original.put(point.z(), point);
                    derivatives.put(point.z(), Derivatives.at(operators, system, factors, k, point));
                }
            }
        });
        List<Triplet> found = new ArrayList<>(original.values());
        found.sort(Comparator.comparingDouble(Triplet::sigma).thenComparingInt(point -> points.indexOf(point.z())));
        return new Finding(
                stableAt(found.get(0), false),
                found,
                found.stream()
                        .map(point -> derivatives.getOrDefault(point.z(), List.of()))
                        .toList());
    }

    /** Descends from these points, or without any from the system's hints, and looks briefly for instability. */
    Finding estimate(List<Complex> starts) {
        return exploreUnlessUnstable(starts, true).orElseGet(() -> finding(false));
    }

    /**
     * Computes the distance, with the proofs that the point is stable and that no other z is lower.
     *
     * @param giveUpBelow once a value below this is met, it is returned unconfirmed
     * @param knownStable whether stability has been proved already
     */
    Finding evaluate(List<Complex> starts, double giveUpBelow, boolean knownStable) {
        Confirmation confirmation = new Confirmation(loop.solves(), sampler, boundary, valleys, limit);
        boolean challenged = giveUpBelow > 0;
        Optional<Finding> unstable = exploreUnlessUnstable(starts, challenged && !knownStable);
        if (unstable.isPresent()) {
            return unstable.get();
        }
        if (challenged && confirmation.findsValueBelow(giveUpBelow)) {
            return finding(false);
        }
        Stability stability = confirmation.stabilityBesideCover(knownStable, giveUpBelow);
        if (stability.verdict() == Stability.Verdict.UNSTABLE) {
            return unstable(stability.eigenvalues(), KEPT);
        }
        if (challenged && valleys.best().sigma() < giveUpBelow) {
            return finding(false);
        }
        if (stability.verdict() == Stability.Verdict.UNKNOWN) {
            Stability.Verdict verdict = decide();
            return decided(finding(verdict == Stability.Verdict.STABLE && confirmation.completesAlone()), verdict);
        }
        return checked(finding(confirmation.completes(stability)), knownStable || stability.distanceFloor() > 0);
    }

    /** Computes the distance as published: all eigenvalues, then level sets until they converge. It keeps one point. */
    Finding evaluateByLevelSets(List<Complex> starts) {
        Stability stability = system.stability(boundary, sampler.budget());
        if (stability.verdict() == Stability.Verdict.UNSTABLE) {
            return unstable(stability.eigenvalues(), 1);
        }
        List<Complex> points = new ArrayList<>(starts);
        points.add(boundary.point(0));
        stability.eigenvalues().stream().limit(1).forEach(points::add);
        valleys.visit(points);
        boolean confirmed = stability.verdict() == Stability.Verdict.STABLE
                && new Confirmation(loop.solves(), sampler, boundary, valleys, limit).byLevelSets(false);
        Finding finding = checked(finding(confirmed), false);
        return new Finding(finding.evaluation(), finding.points().subList(0, 1));
    }

    private void explore(List<Complex> starts) {
        if (!starts.isEmpty()) {
            valleys.descend(starts);
            return;
        }
        valleys.scan(likelyValleys(Math.min(HINTS, Math.max(DESCENTS, system.batchSize()))), DESCENTS);
    }

    private List<Complex> likelyValleys(int hints) {
        List<Complex> points = new ArrayList<>(List.of(boundary.point(0)));
        system.hints(boundary).stream()
                .filter(z -> z.im() >= 0 || !operators.isReal())
                .limit(hints)
                .forEach(points::add);
        return points;
    }

    /** Explores, beside a short search for an eigenvalue outside the boundary if that is wanted. What it meets is no proof. */
    private Optional<Finding> exploreUnlessUnstable(List<Complex> starts, boolean searches) {
        Workers.run(sampler.threadsFor(2), 2, job -> {
            if (job == 0 && searches) {
                outside = valleys.eigenvalueOutsideNear(starts).orElse(null);
            } else if (job == 1 && outside == null) {
                explore(starts);
            }
        });
        return Optional.ofNullable(outside).map(nulls -> unstableAt(List.of(nulls), false));
    }

    private Finding unstable(List<Complex> eigenvalues, int kept) {
        List<Complex> outside = new ArrayList<>(List.of(boundary.project(eigenvalues.get(0))));
        for (Complex z : eigenvalues.subList(1, eigenvalues.size())) {
            if (outside.size() < kept && boundary.excess(z) > 0 && (z.im() >= 0 || !operators.isReal())) {
                outside.add(z);
            }
        }
        List<Triplet> nulls = sampler.triplets(outside, null);
        boolean isClear = nulls.stream().anyMatch(at -> ShiftedStability.isClearlyOutside(sampler, at, boundary));
        Stability.Verdict verdict = isClear ? Stability.Verdict.UNSTABLE : decide();
        if (verdict != Stability.Verdict.STABLE) {
            return decided(unstableAt(nulls, true), verdict);
        }
        // Rounding alone put that eigenvalue outside, so the distance is between 0 and the tiny value there.
        Triplet point = sampler.toOriginal(nulls.get(0));
        Evaluation at = stableAt(point, true);
        return decided(
                new Finding(
                        at.withConfirmed(true).withRoundingFloor(Math.max(at.score(), at.roundingFloor())),
                        List.of(point)),
                verdict);
    }

    /** Eigenvalues that were computed as stable are truly so if the distance is above its floor. */
    private Finding checked(Finding finding, boolean isShownStable) {
        Evaluation at = finding.evaluation();
        return decided(
                finding,
                isShownStable || (at.isConfirmed() && Math.min(at.score(), limit) > at.roundingFloor())
                        ? Stability.Verdict.STABLE
                        : decide());
    }

    private Stability.Verdict decide() {
        return loop.stability(x, boundary, sampler.budget());
    }

    /** States a verdict. If that is not stable, a finding of a stable point becomes one of the value 0. */
    private Finding decided(Finding finding, Stability.Verdict verdict) {
        Evaluation at = finding.evaluation();
        if (verdict == Stability.Verdict.UNSTABLE && at.isStable()) {
            at = zeroAt(finding.points().get(0).z());
        }
        return finding.with(StabilityDecision.marked(at, verdict));
    }

    private Evaluation zeroAt(Complex z) {
        return Evaluation.of(x, 0, new double[x.length])
                .withStable(false)
                .withZ(upper(z))
                .withRoundingFloor(operators.roundingFloor(x, z))
                .withScale(Math.min(
                        z.abs() * operators.massNorm(), operators.base().normBound()));
    }

    private Finding unstableAt(List<Triplet> nulls, boolean confirmed) {
        return new Finding(
                zeroAt(nulls.get(0).z()).withConfirmed(confirmed),
                nulls.stream().map(sampler::toOriginal).toList());
    }

    private Finding finding(boolean confirmed) {
        List<Triplet> points = valleys.best(KEPT).stream()
                .filter(point -> point.sigma() <= RELEVANT * valleys.best().sigma())
                .map(sampler::toOriginal)
                .toList();
        return new Finding(stableAt(points.get(0), confirmed), points);
    }

    /**
     * The value is taken from the original matrices, as u* M v. That is free of the factorization's rounding to first
     * order, and it checks every step of the solves: if the two disagree, the residual stands in, unconfirmed.
     */
    private Evaluation stableAt(Triplet point, boolean confirmed) {
        double[] product = operators.apply(x, point.z(), point.v());
        double floor = operators.roundingFloor(x, point.z());
        double quotient = Vectors.realDot(point.u(), product);
        double residual = Vectors.norm(product) / Vectors.norm(point.v());
        boolean agrees = Math.abs(quotient - point.sigma()) <= floor && Math.abs(residual - point.sigma()) <= floor;
        double value = agrees ? Math.abs(quotient) : residual;
        // A support function needs the gradient of the very value that is returned.
        double[] left = agrees ? point.u() : Vectors.normalize(product);
        return Evaluation.of(x, value, operators.gradient(x, left, point.v()))
                .withConfirmed(confirmed && agrees)
                .withZ(upper(point.z()))
                .withScale(0)
                .withRoundingFloor(floor);
    }

    private Complex upper(Complex z) {
        return z.im() < 0 && operators.isReal() ? z.conjugate() : z;
    }
}
