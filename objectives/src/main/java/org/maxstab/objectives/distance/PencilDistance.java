package org.maxstab.objectives.distance;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.dense.LowPoints;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.objectives.dense.FixedModes;
import org.maxstab.objectives.dense.StabilityMargin;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Stabilizer;
import org.maxstab.spi.Task;

/**
 * The least singular value of F(x) - zG, minimized over the z that are not stable, for the worst of some small dense
 * families. For a square family that is the distance to instability. For a tall one it is the reduced distance, which
 * is nowhere below that of the family it was restricted from.
 *
 * @param inner who finds the global minimum over z; null for level sets, which are valid only for square families
 * @param seeds for a restriction to a subspace, the points z at which it was expanded; none for whole families
 */
public record PencilDistance(
        List<PencilFamily> families,
        Boundary boundary,
        @Nullable InnerMinimizer inner,
        List<Complex> seeds,
        Task task) implements ObjectiveFunction {
    /** No z is lower than the reported one by more than this fraction. */
    static final double GLOBAL_TOLERANCE = 1e-10;

    /** How many local minima of a family are kept to start from at the next point. */
    private static final int TRACKED = 5;

    /** The detail of an evaluation: for each family its low local minima, the lowest first; none if it is unstable. */
    public record Minima(List<List<Triplet>> ofFamily) {}

    @Override
    public int dimension() {
        return families.get(0).dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return worst(x, null, true);
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return worst(x, near == null ? null : near.detail(Minima.class).orElse(null), false);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        Object offered = null;
        if (type == Stabilizer.class && families.stream().allMatch(PencilFamily::isSquare)) {
            offered = (Stabilizer) () -> new StabilityMargin(families, boundary);
        }
        if (type == BoxBound.class) {
            offered = seeds.isEmpty() ? new FixedModes(task, new DistanceBound(this)) : new DistanceBound(this);
        }
        if (type == CurvatureBound.class) {
            offered = new DistanceCurvature(families, boundary);
        }
        return Optional.ofNullable(type.cast(offered));
    }

    /** Returns whether minima of a tall pencil are sought on the whole unstable side. */
    boolean leavesBoundary() {
        return inner == null || !inner.searchesBoundaryOnly();
    }

    private Evaluation worst(double[] x, @Nullable Minima near, boolean global) {
        List<List<Triplet>> minima = new ArrayList<>();
        List<Integer> indices = IntStream.range(0, families.size()).boxed().toList();
        Evaluation worst = Worst.of(indices, k -> {
            List<Triplet> tracked =
                    new ArrayList<>(near == null ? List.of() : near.ofFamily().get(k));
            minima.add(tracked);
            return evaluate(k, x, tracked, global);
        });
        return worst.withDetail(new Minima(minima));
    }

    /** Evaluates one family, and replaces the tracked minima by the new ones. */
    private Evaluation evaluate(int index, double[] x, List<Triplet> tracked, boolean global) {
        PencilFamily family = families.get(index);
        Pencil pencil = family.at(x);
        Spectrum spectrum = pencil.isSquare() ? Spectrum.of(pencil, boundary) : null;
        Evaluation computed = spectrum == null || spectrum.seemsStable()
                ? lowest(family, pencil, spectrum, x, tracked, global)
                : null;
        if (spectrum == null || !global || !seeds.isEmpty()) {
            return computed != null
                    ? computed
                    : unstable(x, family, Objects.requireNonNull(spectrum), tracked)
                            .withConfirmed(global);
        }
        // No eigenvalue can have crossed the boundary by rounding if the distance is above the floor.
        Verdict verdict = computed != null && computed.isConfirmed() && computed.score() > computed.roundingFloor()
                ? Verdict.STABLE
                : StabilityDecision.of(task).at(task.problem().families().get(index), x);
        if (verdict != Verdict.STABLE) {
            double scale = LoopGains.typicalRate(new Pencil(family.base(), family.g()), boundary)
                    * pencil.mass().normBound();
            return StabilityDecision.marked(
                    unstable(x, family, spectrum, tracked).withScale(scale), verdict);
        }
        return StabilityDecision.marked(
                computed != null ? computed : lowest(family, pencil, spectrum, x, tracked, true), verdict);
    }

    private Evaluation lowest(
            PencilFamily family,
            Pencil pencil,
            @Nullable Spectrum spectrum,
            double[] x,
            List<Triplet> tracked,
            boolean global) {
        LowPoints low = new LowPoints(pencil, boundary, !pencil.isSquare() && leavesBoundary(), Rounding.EPSILON);
        if (spectrum != null) {
            low.follow(tracked).scan(spectrum.values(), seeds);
        } else if (tracked.isEmpty()) {
            low.scan(pencil.eigenvalues(), seeds);
        } else {
            low.follow(tracked);
        }
        if (!family.isAffine()
                && low.lowest().sigma()
                        > Vectors.norm(pencil.at(boundary.point(0)).column(0))) {
            // The curvature bound counts on no score being above the pencil's norm there.
            low.add(pencil.exact(boundary.point(0)));
        }
        boolean confirmed = global && addGlobalMinimum(pencil, low);
        tracked.clear();
        tracked.addAll(low.lowest(TRACKED));
        Triplet lowest = low.lowest();
        return Evaluation.of(x, lowest.sigma(), family.gradient(x, lowest.u(), lowest.v()))
                .withZ(lowest.z().im() < 0 && pencil.isReal() ? lowest.z().conjugate() : lowest.z())
                .withRoundingFloor(family.roundingFloor(x, lowest.z()))
                .withScale(0)
                .withConfirmed(confirmed);
    }

    /** Returns whether the lowest point is now proved global. */
    private boolean addGlobalMinimum(Pencil pencil, LowPoints low) {
        if (inner != null) {
            List<Complex> starts = low.lowest(TRACKED).stream().map(Triplet::z).toList();
            InnerMinimizer.Minimum minimum = inner.minimize(new InnerMinimizer.Request(
                    pencil.f().toMatrix(),
                    pencil.mass().toMatrix(),
                    boundary.region(),
                    starts,
                    GLOBAL_TOLERANCE,
                    task.budget()));
            low.add(pencil.exact(minimum.z()));
            if (minimum.isGlobal() || !pencil.isSquare()) {
                return minimum.isGlobal();
            }
        }
        // A small square problem is finished even past the time limit, so that a stopped solve has a true value.
        LevelSets.Minimum minimum = LevelSets.minimize(pencil, boundary, low.lowest(), GLOBAL_TOLERANCE, () -> true);
        low.add(minimum.at());
        return minimum.isGlobal();
    }

    private Evaluation unstable(double[] x, PencilFamily family, Spectrum spectrum, List<Triplet> tracked) {
        tracked.clear();
        Complex eigenvalue = boundary.project(spectrum.values().get(0));
        return Evaluation.of(x, 0, new double[x.length])
                .withStable(false)
                .withZ(eigenvalue)
                .withRoundingFloor(family.roundingFloor(x, eigenvalue));
    }
}
