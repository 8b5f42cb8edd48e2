package org.maxstab.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.FinitePart;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.descriptor.Infinity;
import org.maxstab.model.descriptor.Mass;
import org.maxstab.model.shifted.Lanczos;
import org.maxstab.model.shifted.Resolvent;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.spi.Evaluation;

/**
 * What a singular E adds to a loop: its index, which no stable point may raise, and its least singular value at infinity. A
 * small loop is split densely. A large one is analysed by its pattern, or else densely too.
 */
public final class Descriptor {
    /** The index that stands for a singular pencil. */
    private static final int SINGULAR = Integer.MAX_VALUE;

    /** Where a least singular value tends to its limit from above, the rest falls with the square of this factor. */
    private static final double FAR = 1e5;

    private final Family family;
    private final Mass mass;
    private final long seed;
    /** The highest index that a stable point may have. */
    private final int index;

    private final int leastIndex;
    private final boolean showsIndex;
    private volatile @Nullable AtInfinity latest;

    /**
     * The pencil at one point, at infinity.
     *
     * @param index empty if it could not be found
     * @param constant the constant term of the resolvent
     */
    private record AtInfinity(
            double[] x, OptionalInt index, @Nullable Resolvent constant) {}

    /** Refuses a singular pencil. That of a plant is its open loop's; a problem of terms may have any regular point. */
    Descriptor(Family family, Mass mass, boolean isPlant, long seed) {
        this.family = family;
        this.mass = mass;
        this.seed = seed;
        Family open = Family.of(List.of(), family.base()).withE(family.e().orElseThrow());
        List<Family> references = isPlant ? List.of(open) : List.of(open, generic(open));
        showsIndex = Infinity.of(references.get(references.size() - 1), mass, new double[0], seed)
                .isPresent();
        List<OptionalInt> indices = references.stream()
                .map(reference -> analysis(reference, new double[0]).index())
                .toList();
        index = indices.stream()
                .flatMapToInt(OptionalInt::stream)
                .filter(found -> found != SINGULAR)
                .max()
                .orElseThrow(() -> new InvalidProblemException(
                        indices.stream().allMatch(OptionalInt::isPresent)
                                ? "the pencil is singular: det(zE - A) is 0 for every z, so the equations do not determine the"
                                        + " states. Look for an equation that repeats others, or a state that none uses"
                                : "E is singular, and a cancellation hides the index from the pattern of the matrices. That takes"
                                        + " dense decompositions, and those at most " + SizePolicy.MAX_DECOMPOSED
                                        + " states"));
        leastIndex = index == 1
                ? 1
                : Math.min(index, analysis(generic(open), new double[0]).index().orElse(1));
    }

    /** Returns the limit of a loop's least singular triplet along a line, if its E is singular and its index is 1. */
    static Optional<Triplet> limitOf(ClosedLoop loop, double[] x, Boundary edge) {
        return edge.isCircle() ? Optional.empty() : loop.descriptor().flatMap(own -> own.limit(x, edge));
    }

    /** Returns what was found at finite z, or else the limit at infinity if that is no higher, as far as rounding can tell. */
    static Finding lower(Finding finite, Optional<Triplet> atInfinity, Snapshot snapshot) {
        Evaluation found = finite.evaluation();
        if (atInfinity.isEmpty()
                || found.score() == 0
                || found.score() + found.roundingFloor() < atInfinity.get().sigma()) {
            return finite;
        }
        Triplet limit = atInfinity.get();
        return new Finding(
                Evaluation.of(found.x(), limit.sigma(), snapshot.gradient(limit))
                        .withStable(found.isStable())
                        .withStabilityDecided(found.isStabilityDecided())
                        .withConfirmed(found.isConfirmed())
                        .withRoundingFloor(snapshot.roundingFloor(Complex.ZERO))
                        .withScale(0),
                Stream.concat(Stream.of(snapshot.triplet(limit.z())), finite.points().stream())
                        .toList());
    }

    /** Returns a frequency so high that a family's algebraic equations alone decide there. */
    static double far(Family family, double[] x) {
        double[] rows = new double[family.size()];
        family.e().ifPresent(e -> e.forEachNonzero((i, j, re, im) -> rows[i] += Math.abs(re) + Math.abs(im)));
        double[] ones = new double[2 * family.size()];
        Arrays.fill(ones, 0.5);
        return FAR
                * Vectors.largest(Entrywise.sizes(family, x, Complex.ZERO, ones))
                / Arrays.stream(rows).filter(sum -> sum > 0).min().orElse(1);
    }

    /** Returns whether every point has an index above 1, as it does if one with random coefficients has. */
    public boolean isAlwaysAboveOne() {
        return leastIndex > 1;
    }

    /** Returns whether the pattern shows the index, as sparse solves need. */
    public boolean showsIndex() {
        return showsIndex;
    }

    /** Returns whether a point keeps the index, as a verdict on its stability at infinity. */
    public Verdict admits(double[] x) {
        OptionalInt found = at(x).index();
        if (found.isEmpty()) {
            return Verdict.UNKNOWN;
        }
        return found.getAsInt() <= index ? Verdict.STABLE : Verdict.UNSTABLE;
    }

    /**
     * Returns the limit of the least singular triplet as z grows, at a z far up the axis that stands for infinity. There is none
     * if the index is above 1, where the limit is 0.
     */
    public Optional<Triplet> limit(double[] x, Boundary edge) {
        AtInfinity found = at(x);
        Resolvent constant = found.constant();
        if (constant == null || found.index().orElse(0) != 1) {
            return Optional.empty();
        }
        double[] u = Lanczos.topVector(
                b -> constant.solve(b, false),
                b -> constant.solve(b, true),
                Vectors.random(family.size(), new SplittableRandom(seed)));
        double[] v = Vectors.scale(constant.solve(u, false), -1);
        double sigma = 1 / Vectors.norm(v);
        return Optional.of(new Triplet(edge.point(far(family, x)), sigma, u, Vectors.normalize(v)));
    }

    private AtInfinity at(double[] x) {
        AtInfinity known = latest;
        if (known == null || !Arrays.equals(known.x(), x)) {
            known = analysis(family, x.clone());
            latest = known;
        }
        return known;
    }

    private AtInfinity analysis(Family pencil, double[] x) {
        Optional<Infinity> sparse =
                pencil.size() < SizePolicy.LARGE ? Optional.empty() : Infinity.of(pencil, mass, x, seed);
        if (sparse.isPresent()) {
            return new AtInfinity(x, OptionalInt.of(sparse.get().index()), sparse.get()::constant);
        }
        if (pencil.size() > SizePolicy.MAX_DECOMPOSED) {
            return new AtInfinity(
                    x,
                    Infinity.isSingularPencil(pencil, mass, x) ? OptionalInt.of(SINGULAR) : OptionalInt.empty(),
                    null);
        }
        Optional<FinitePart> part = FinitePart.of(PencilFamily.of(pencil).at(x));
        return new AtInfinity(
                x,
                OptionalInt.of(part.map(FinitePart::index).orElse(SINGULAR)),
                part.flatMap(found -> found.polynomial().stream().findFirst())
                        .<Resolvent>map(first -> (b, adjoint) -> adjoint ? first.applyAdjoint(b) : first.apply(b))
                        .orElse(null));
    }

    /** Returns the sum with random coefficients. */
    private Family generic(Family open) {
        SplittableRandom random = new SplittableRandom(0);
        Family sum = open;
        for (Family.Term term : family.terms()) {
            Coefficient f = Coefficient.constant(random.nextDouble(1, 2));
            Matrix right = term.right();
            sum = right == null ? sum.plus(f, term.left()) : sum.plus(f, term.left(), right);
        }
        return sum;
    }
}
