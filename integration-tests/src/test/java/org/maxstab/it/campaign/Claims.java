package org.maxstab.it.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.InvalidProblemException;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.linalg.Svd;

/** Tries to refute each claim of a result. */
final class Claims {
    /** How closely a value must agree with brute force, besides its rounding floor. */
    private static final double AGREEMENT = 1e-8;

    /** Brute force for the value of each objective that has any. All other checks apply to every objective. */
    private static final Map<String, BiConsumer<Design, List<BruteForce>>> JUDGES = Map.of(
            "distance",
            Claims::checkDistance,
            "hinf",
            Claims::checkNorm,
            "pseudospectral-abscissa",
            Claims::checkPseudospectrum,
            "spectral-abscissa",
            Claims::checkSpectrum);

    private Claims() {}

    /** Falls back to the automatic choice if the drawn maximizer does not suit the problem. */
    static Result solve(Problem problem, Options options) {
        try {
            return MaxStab.solve(problem, options);
        } catch (InvalidProblemException refusal) {
            assertThat(refusal).hasMessageMatching("(cannot use the maximizer|a subspace needs).*");
            return MaxStab.solve(problem, options.withMaximizer("auto"));
        }
    }

    static void checkStatus(Result result, Options options) {
        assertThat(result.design().problem().box().orElseThrow().contains(result.x()))
                .isTrue();
        if (result.status() == Status.OPTIMAL) {
            double tolerance = excused(result.design()) + options.relativeTolerance() * Math.abs(result.value());
            assertThat(result.design().isConfirmed()).isTrue();
            assertThat(Math.abs(result.bound().orElseThrow() - result.value()))
                    .as("the gap of %s", result)
                    .isLessThanOrEqualTo(tolerance);
        }
        if (result.status() == Status.LOCAL) {
            assertThat(result.bound()).isEmpty();
        }
    }

    /** The rounding floor excuses a hundredth of the value, or for a value of 0 what is tiny beside the eigenvalues. */
    private static double excused(Design design) {
        double size = Math.abs(design.value());
        if (size > design.roundingFloor()) {
            return Math.min(design.roundingFloor(), size / 100);
        }
        double rate = -least(
                BruteForce.loops(design.problem(), new double[design.x().length]),
                loop -> -loop.poles().stream().mapToDouble(Complex::abs).max().orElseThrow());
        return Math.min(
                design.roundingFloor(),
                1e-5 * (rate > 0 ? rate + design.problem().epsilon().orElse(0) : 1));
    }

    /** A verdict is the judge's, and a small loop always gets one. */
    static void checkStability(Design design) {
        List<BruteForce> loops = BruteForce.loops(design.problem(), design.x());
        if (design.isStabilityDecided()) {
            assertThat(design.isStable())
                    .as("stable: %s", design)
                    .isEqualTo(loops.stream().allMatch(loop -> loop.isInside(loop.edge())));
        } else {
            assertThat(design.isStable() || design.isConfirmed())
                    .as("undecided: %s", design)
                    .isFalse();
            assertThat(loops.get(0).a().rows() <= ExactLoop.MAX_EXACT_STATES
                            && design.problem().families().get(0).isAffine())
                    .as("small, yet undecided: %s", design)
                    .isFalse();
        }
    }

    /** The design is no worse than the point nearest to 0. */
    static void checkAgainstZero(Design design, Options options) {
        Design zero = MaxStab.evaluate(
                design.problem(), design.problem().box().orElseThrow().clamp(new double[design.x().length]), options);
        if (zero.isConfirmed() && Double.isFinite(zero.value())) {
            assertThat(design.sense().value(zero.value() - design.value()))
                    .as("%s beats %s", zero, design)
                    .isLessThanOrEqualTo(
                            zero.roundingFloor() + design.roundingFloor() + AGREEMENT * Math.abs(zero.value()));
        }
    }

    /** The value is attained at z, and a sweep finds nothing worse. */
    static void checkValue(Design design) {
        List<BruteForce> loops = BruteForce.loops(design.problem(), design.x());
        JUDGES.getOrDefault(design.problem().objective(), Claims::checkRepeats).accept(design, loops);
    }

    /** No corner, no random point, no point near x, and none of the given ones is better than the bound. */
    static void checkBound(Result result, Options options, List<double[]> rivals, int samples) {
        AtomicInteger count = new AtomicInteger();
        checkBound(
                result,
                options,
                x -> {
                    Design rival = MaxStab.evaluate(result.design().problem(), x, options);
                    if (count.getAndIncrement() < 2) {
                        checkStability(rival);
                    }
                    return rival;
                },
                rivals,
                samples);
    }

    static void checkBound(
            Result result, Options options, Function<double[], Design> evaluate, List<double[]> rivals, int samples) {
        Problem problem = result.design().problem();
        Box box = problem.box().orElseThrow();
        SplittableRandom random = new SplittableRandom(options.seed());
        for (int k = 0; k < samples + rivals.size(); k++) {
            double[] x = k >= samples ? rivals.get(k - samples) : sample(box, result.x(), k, random);
            Design rival = evaluate.apply(x);
            assertThat(result.status() == Status.NO_STABLE_POINT && rival.isStable())
                    .as("stable: %s", rival)
                    .isFalse();
            if (result.bound().isPresent() && rival.isConfirmed() && Double.isFinite(rival.value())) {
                double excess =
                        rival.sense().value(rival.value() - result.bound().getAsDouble());
                assertThat(excess).as("%s beats %s", rival, result).isLessThanOrEqualTo(rival.roundingFloor());
            }
        }
    }

    private static double[] sample(Box box, double[] best, int index, SplittableRandom random) {
        double[] x = new double[best.length];
        double reach = Math.pow(10, -random.nextDouble(1, 5));
        Arrays.setAll(x, j -> switch (index % 4) {
            case 0 -> random.nextInt(3) == 0 ? best[j] : random.nextBoolean() ? box.lower(j) : box.upper(j);
            case 1 -> best[j] + reach * box.width(j) * random.nextGaussian();
            default -> box.lower(j) + random.nextDouble() * box.width(j);
        });
        return box.clamp(x);
    }

    private static void checkRepeats(Design design, List<BruteForce> unused) {
        assertThat(MaxStab.evaluate(design.problem(), design.x()).value())
                .isCloseTo(design.value(), within(AGREEMENT * Math.abs(design.value()) + design.roundingFloor()));
    }

    private static void checkDistance(Design design, List<BruteForce> loops) {
        double tolerance = AGREEMENT * design.value() + design.roundingFloor();
        Complex z = design.z().orElseThrow();
        assertThat(loops.get(0).extent(z)).isGreaterThanOrEqualTo(loops.get(0).edge() - 1e-15);
        assertThat(least(loops, loop -> loop.sigma(z))).as("attained").isCloseTo(design.value(), within(tolerance));
        assertThat(distance(loops)).as("swept").isGreaterThanOrEqualTo(design.value() - tolerance);
    }

    private static void checkNorm(Design design, List<BruteForce> loops) {
        if (Double.isInfinite(design.value())) {
            assertThat(design.isStable()).as("stable, yet infinite").isFalse();
            return;
        }
        double tolerance = AGREEMENT * design.value() + design.roundingFloor();
        double attained = -least(loops, loop -> -design.z().map(loop::gain).orElseGet(() -> Svd.norm(loop.d())));
        assertThat(design.isStable()).as("unstable, yet finite").isTrue();
        assertThat(attained).as("attained").isCloseTo(design.value(), within(tolerance));
        assertThat(-least(loops, loop -> -loop.highestGain()))
                .as("swept")
                .isLessThanOrEqualTo(design.value() + tolerance);
    }

    private static void checkPseudospectrum(Design design, List<BruteForce> loops) {
        double epsilon = design.problem().epsilon().orElseThrow();
        double tolerance = AGREEMENT * epsilon + noise(design.problem(), design.x());
        Complex z = design.z().orElseThrow();
        double beyond = design.value() + AGREEMENT * Math.abs(design.value()) + design.roundingFloor();
        assertThat(loops.get(0).extent(z)).isCloseTo(design.value(), within(beyond - design.value()));
        assertThat(least(loops, loop -> loop.sigma(z))).as("attained").isLessThanOrEqualTo(epsilon + tolerance);
        assertThat(loops.stream().allMatch(loop -> loop.isInside(Math.nextUp(beyond))))
                .as("an eigenvalue beyond %s", design)
                .isTrue();
        assertThat(least(loops, loop -> loop.leastSigma(beyond)))
                .as("swept")
                .isGreaterThanOrEqualTo(epsilon - tolerance);
    }

    /** At a minimizer eigenvalues coalesce, so z is judged by its backward error, and the rest by the value's floor. */
    private static void checkSpectrum(Design design, List<BruteForce> loops) {
        Complex z = design.z().orElseThrow();
        double tolerance = AGREEMENT * Math.abs(design.value()) + design.roundingFloor();
        assertThat(least(loops, loop -> loop.sigma(z))).as("attained").isLessThan(noise(design.problem(), design.x()));
        assertThat(loops.stream().allMatch(loop -> loop.isInside(Math.nextUp(design.value() + tolerance))))
                .as("too low: %s", design)
                .isTrue();
        assertThat(loops.stream().allMatch(loop -> loop.isInside(design.value() - tolerance)))
                .as("too high: %s", design)
                .isFalse();
    }

    private static double distance(List<BruteForce> loops) {
        return least(loops, loop -> loop.spectralExtent() >= loop.edge() ? 0 : loop.leastSigma(loop.edge()));
    }

    /** The allowance of the shared reference values: 1e-14 times the norm, here of every part of the loop. */
    private static double noise(Problem problem, double[] x) {
        double open = -least(
                BruteForce.loops(problem, new double[x.length]),
                loop -> -loop.a().normBound());
        return 1e-14
                * (open - least(BruteForce.loops(problem, x), loop -> -loop.a().normBound() - loop.edge()));
    }

    private static double least(List<BruteForce> loops, ToDoubleFunction<BruteForce> measure) {
        return loops.stream().mapToDouble(measure).min().orElseThrow();
    }
}
