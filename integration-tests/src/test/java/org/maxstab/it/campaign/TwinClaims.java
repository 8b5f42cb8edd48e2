package org.maxstab.it.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.Family;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;
import org.maxstab.linalg.Pencil;
import org.maxstab.model.dense.PencilFamily;

/** Solves a problem as a sparse or a descriptor {@link Twin}, and holds the claims against the problem as it was. */
final class TwinClaims {
    private static final double AGREEMENT = 1e-8;

    /** The kinds whose values a rounding of the data hardly moves. */
    private static final Set<Kind> ROBUST = Set.of(
            Kind.RANDOM,
            Kind.NARROW_WINDOW,
            Kind.ONE_STATE,
            Kind.PLATEAU,
            Kind.CORNER,
            Kind.COMPLEX,
            Kind.MASS_MATRIX,
            Kind.TWO_PLANTS,
            Kind.FEEDTHROUGH,
            Kind.DYNAMIC_AND_TIED,
            Kind.FULL_RANK_TERMS,
            Kind.NONLINEAR);

    private TwinClaims() {}

    /** Returns the outcome, for the tally. */
    static String check(Kind kind, long seed, Options plain, StringBuilder name) {
        SplittableRandom random = new SplittableRandom(seed).split();
        boolean robust = ROBUST.contains(kind);
        String objective = List.of("hinf", "hinf", "spectral-abscissa", robust ? "distance" : "hinf")
                .get(random.nextInt(4));
        Problem given = new Generator(kind, seed).problem().withObjective(objective);
        boolean discrete = given.region() == Region.UNIT_DISC;
        int padding = random.nextBoolean() ? 0 : 320;
        int index = objective.equals("distance") ? 1 : random.nextInt(padding > 0 ? 0 : 1, 4);
        double speed = 1
                + 10
                        * BruteForce.loops(given, given.box().orElseThrow().clamp(new double[given.dimension()]))
                                .stream()
                                .flatMap(loop -> loop.poles().stream())
                                .mapToDouble(Complex::abs)
                                .max()
                                .orElseThrow();
        Twin twin = new Twin(index, padding, robust && random.nextInt(3) == 0, discrete, speed, seed);
        Options options = plain.withTimeLimit(Duration.ofMillis(padding > 0 ? 1000 : 250))
                .withRelativeTolerance(Math.pow(10, -random.nextInt(2, 7)))
                .withMaximizer(random.nextInt(3) == 0 && objective.equals("hinf") ? "subspace" : "auto");
        name.append(", ")
                .append(kind)
                .append(", ")
                .append(objective)
                .append(", ")
                .append(twin);
        Result result = Claims.solve(twin.of(given), options);
        Design design = result.design();
        if (design.isStabilityDecided()) {
            assertThat(design.isStable())
                    .as("stable: %s", design)
                    .isEqualTo(
                            BruteForce.loops(given, design.x()).stream().allMatch(loop -> loop.isInside(loop.edge())));
        }
        if (objective.equals("distance")) {
            checkDistance(design, twin, given);
            Claims.checkBound(
                    result,
                    plain,
                    rival -> MaxStab.evaluate(design.problem(), rival, plain),
                    List.of(),
                    padding > 0 ? 2 : 12);
        } else {
            checkValue(design, MaxStab.evaluate(given, design.x(), plain), twin);
            double[] rival = MaxStab.solve(given, plain.withTimeLimit(Duration.ofMillis(100)))
                    .x();
            Claims.checkBound(result, plain, x -> MaxStab.evaluate(given, x, plain), List.of(rival), 8);
        }
        return (padding > 0 ? "sparse" : "small") + " twin, " + objective + ": "
                + result.status().id() + (design.isConfirmed() ? "" : ", unconfirmed");
    }

    private static void checkValue(Design design, Design original, Twin twin) {
        boolean isPadding = twin.padding() > 0
                && design.problem().objective().equals("spectral-abscissa")
                && original.value() < (twin.discrete() ? 1e-3 : -twin.speed());
        if (design.isConfirmed() && original.isConfirmed() && !isPadding) {
            double tolerance =
                    AGREEMENT * Math.abs(original.value()) + design.roundingFloor() + original.roundingFloor();
            assertThat(design.value())
                    .as("%s against %s", design, original)
                    .isCloseTo(original.value(), within(Double.isFinite(tolerance) ? tolerance : 0));
        }
    }

    /** The distance belongs to the form, so it is swept on that. The padding is left out, which can only raise it. */
    private static void checkDistance(Design design, Twin twin, Problem given) {
        if (!design.isConfirmed() || !design.isStable()) {
            return;
        }
        Problem small = new Twin(1, 0, twin.isTurned(), twin.discrete(), twin.speed(), twin.seed()).of(given);
        Design dense = MaxStab.evaluate(small, design.x());
        double tolerance = AGREEMENT * dense.value() + design.roundingFloor() + dense.roundingFloor();
        double least = Double.POSITIVE_INFINITY;
        for (Family family : small.families()) {
            Pencil pencil = PencilFamily.of(family).at(design.x());
            Stream<Complex> swept = IntStream.rangeClosed(-300, 300)
                    .mapToObj(k -> twin.discrete()
                            ? new Complex(Math.cos(k * Math.PI / 300), Math.sin(k * Math.PI / 300))
                            : new Complex(0, Math.sinh(k / 22.0) / 10));
            least = Math.min(
                    least,
                    Stream.concat(swept, dense.z().stream())
                            .mapToDouble(z -> pencil.sigma(z) + pencil.roundingFloor(z))
                            .min()
                            .orElseThrow());
        }
        assertThat(dense.value()).as("swept and attained").isBetween(least * (1 - 1e-4) - 1e-9, least + tolerance);
        assertThat(design.value()).as("with padding").isLessThanOrEqualTo(dense.value() + tolerance);
    }
}
