package org.maxstab.objectives.abscissa;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Triplet;
import org.maxstab.objectives.dense.LowPoints;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/**
 * The negated extent of the pseudospectra of tall families, which lie inside those of the families that they were
 * restricted from. Tips are found by descents alone: any tip gives a score at least the full one.
 *
 * @param leastExtent what the full families reach at every point, which stands in where no tip is found
 * @param seeds points near which tips are expected
 */
record ReducedAbscissa(
        List<PencilFamily> families, Region region, double epsilon, double leastExtent, List<Complex> seeds)
        implements ObjectiveFunction {
    /** The descents' tolerance on the squared singular value. */
    private static final double DESCENT_TOLERANCE = 1e-8;

    private static final int MAX_PUSHES = 6;

    @Override
    public int dimension() {
        return families.get(0).dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return estimate(x, null);
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        List<List<Tip>> tips = new ArrayList<>();
        Evaluation worst = Worst.of(IntStream.range(0, families.size()).boxed().toList(), k -> {
            Pencil pencil = families.get(k).at(x);
            Frontier frontier = explore(pencil, Tips.of(near, k));
            tips.add(frontier.outermost(PseudospectralFunction.TRACKED));
            return frontier.isEmpty()
                    ? Evaluation.of(x, 0.0 - leastExtent, new double[x.length])
                    : PseudospectralFunction.at(frontier.outermost(), families.get(k), pencil, x);
        });
        return worst.withDetail(new Tips(tips)).withConfirmed(false);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return type == BoxBound.class
                ? Optional.of(type.cast(new AbscissaBound(families, region, epsilon, seeds, box -> leastExtent)))
                : Optional.empty();
    }

    /** Pushes outward from the lowest point beyond the outermost tip, for as long as that is in the pseudospectrum. */
    private Frontier explore(Pencil pencil, List<Tip> earlier) {
        Frontier frontier = new Frontier(pencil, region, epsilon);
        for (Tip tip : earlier) {
            Triplet moved = new LowPoints(pencil, new Boundary(region, leastExtent), true, DESCENT_TOLERANCE)
                    .follow(List.of(tip.at()))
                    .lowest();
            if (moved.sigma() < epsilon) {
                frontier.pushFrom(moved);
            }
        }
        List<Complex> ritzValues = pencil.eigenvalues();
        for (int push = 0; push < MAX_PUSHES; push++) {
            double extent =
                    frontier.isEmpty() ? leastExtent : frontier.outermost().extent();
            Triplet low = new LowPoints(pencil, new Boundary(region, extent), true, DESCENT_TOLERANCE)
                    .scan(ritzValues, seeds)
                    .lowest();
            if (!(low.sigma() < epsilon * (1 - DESCENT_TOLERANCE) - pencil.roundingFloor(low.z()))) {
                break;
            }
            frontier.pushFrom(low);
        }
        return frontier;
    }
}
