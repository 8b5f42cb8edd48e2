package org.maxstab.objectives.large;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.dense.LowPoints;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.objectives.distance.PencilDistance;
import org.maxstab.objectives.distance.PencilDistance.Minima;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/**
 * The distance of tall pencils, evaluated by descents alone unless there is an inner solver. That serves a reduced
 * problem, because any z gives an upper bound, and the value that is reported comes from the full problem.
 */
record ReducedDistance(PencilDistance exact) implements ObjectiveFunction {
    /** The descents' tolerance on the squared singular value, which leaves gradients good to six digits. */
    private static final double DESCENT_TOLERANCE = 1e-12;

    private static final int TRACKED = 5;

    /** A minimum this many times above the lowest is not followed to the next point. */
    private static final double REMOTE = 2;

    /** An estimate this many times above the one it started from may have missed a new valley, so it looks for one. */
    private static final double SUSPICIOUS = 1.005;

    @Override
    public int dimension() {
        return exact.dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return exact.inner() != null || isAnySquare()
                ? exact.evaluate(x)
                : descend(x, null, true).withConfirmed(true);
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        if (isAnySquare()) {
            return exact.estimate(x, near);
        }
        Evaluation followed = descend(x, near, near == null);
        return near != null && followed.score() > SUSPICIOUS * near.score() ? descend(x, followed, true) : followed;
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return exact.capability(type);
    }

    private boolean isAnySquare() {
        return exact.families().stream().anyMatch(PencilFamily::isSquare);
    }

    private Evaluation descend(double[] x, @Nullable Evaluation near, boolean scan) {
        Optional<Minima> known = Optional.ofNullable(near).flatMap(evaluation -> evaluation.detail(Minima.class));
        List<List<Triplet>> minima = new ArrayList<>();
        Evaluation worst =
                Worst.of(IntStream.range(0, exact.families().size()).boxed().toList(), k -> {
                    PencilFamily family = exact.families().get(k);
                    Pencil pencil = family.at(x);
                    boolean leaves = exact.inner() == null || !exact.inner().searchesBoundaryOnly();
                    LowPoints low = new LowPoints(pencil, exact.boundary(), leaves, DESCENT_TOLERANCE);
                    List<Triplet> tracked =
                            known.map(all -> all.ofFamily().get(k)).orElse(List.of());
                    low.follow(tracked);
                    if (scan || tracked.isEmpty()) {
                        low.scan(pencil.eigenvalues(), exact.seeds());
                    }
                    Triplet lowest = low.lowest();
                    minima.add(low.lowest(TRACKED).stream()
                            .filter(point -> point.sigma() <= REMOTE * lowest.sigma())
                            .toList());
                    return Evaluation.of(x, lowest.sigma(), family.gradient(x, lowest.u(), lowest.v()))
                            .withZ(lowest.z())
                            .withRoundingFloor(family.roundingFloor(x, lowest.z()));
                });
        return worst.withConfirmed(false).withDetail(new Minima(minima));
    }
}
