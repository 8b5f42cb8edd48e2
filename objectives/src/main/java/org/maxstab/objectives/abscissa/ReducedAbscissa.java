package org.maxstab.objectives.abscissa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.dense.Descent;
import org.maxstab.model.dense.LowPoints;
import org.maxstab.model.dense.PencilFamily;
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

    /** How many of the outermost Ritz values are looked at. */
    private static final int RITZ_VALUES = 6;

    /** A guess is descended from if its singular value is below this many times epsilon. */
    private static final double PROMISING = 3;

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
                    : PseudospectralFunction.at(frontier.outermost(), families.get(k), pencil, x, epsilon);
        });
        return worst.withDetail(new Tips(tips)).withConfirmed(false);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return type == BoxBound.class
                ? Optional.of(type.cast(new AbscissaBound(families, region, epsilon, seeds, box -> leastExtent)))
                : Optional.empty();
    }

    /** Finds a first tip from the most promising guess, and then looks beyond it from every guess. */
    private Frontier explore(Pencil pencil, List<Tip> earlier) {
        Frontier frontier = new Frontier(pencil, region, epsilon);
        earlier.forEach(tip -> pursue(frontier, pencil, tip.at()));
        List<Complex> ritzValues = pencil.eigenvalues();
        if (frontier.isEmpty()) {
            pursue(
                    frontier,
                    pencil,
                    new LowPoints(pencil, beyond(frontier), true, DESCENT_TOLERANCE)
                            .scan(ritzValues, seeds)
                            .lowest());
        }
        Boundary origin = new Boundary(region, 0);
        ritzValues.sort(Comparator.comparingDouble(z -> -origin.excess(z)));
        List<Complex> guesses = new ArrayList<>(ritzValues.subList(0, Math.min(RITZ_VALUES, ritzValues.size())));
        guesses.addAll(earlier.isEmpty() ? seeds : List.of());
        for (Complex guess : guesses) {
            Triplet sample = pencil.sample(beyond(frontier).project(guess), null);
            if (sample.sigma() < PROMISING * epsilon) {
                pursue(frontier, pencil, sample);
            }
        }
        return frontier;
    }

    /** Descends beyond the outermost tip so far, and pushes outward if that ends in the pseudospectrum. */
    private void pursue(Frontier frontier, Pencil pencil, Triplet from) {
        Triplet low = new Descent(pencil, beyond(frontier), DESCENT_TOLERANCE).outside(from.z(), from.v());
        if (low.sigma() < epsilon * (1 - DESCENT_TOLERANCE) - pencil.roundingFloor(low.z())) {
            frontier.pushFrom(low);
        }
    }

    private Boundary beyond(Frontier frontier) {
        return new Boundary(
                region, frontier.isEmpty() ? leastExtent : frontier.outermost().extent());
    }
}
