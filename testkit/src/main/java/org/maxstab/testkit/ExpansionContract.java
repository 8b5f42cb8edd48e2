package org.maxstab.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Subspace.Direction;
import org.maxstab.spi.Task;

/**
 * The contract of an {@link ExpansionStrategy}, on the distance to instability of a small plant: well-formed directions
 * that make the reduced problem agree with the full one at the iterate.
 */
public abstract class ExpansionContract extends ProviderContract<ExpansionStrategy> {
    private static final int STATES = 12;

    /** The relative gap of the solves, and the accuracy to which a reduced score must agree. */
    private static final double TOLERANCE = 1e-4;

    /** Creates the tests. */
    protected ExpansionContract() {
        super(ExpansionStrategy.class);
    }

    /** Directions are finite and have the size of the states, and the site's own vectors are left unchanged. */
    @Test
    public void directionsAreWellFormed() {
        forEachIterate((subspace, request) -> {
            double[] before = request.site().vectors().get(0).vector().clone();
            List<Direction> directions = provider().directions(request);
            assertFalse(directions.isEmpty(), "there is no direction");
            for (Direction direction : directions) {
                assertEquals(0, direction.family(), "the family of a direction");
                assertEquals(2 * STATES, direction.vector().length, "the length of a direction");
                assertTrue(Arrays.stream(direction.vector()).allMatch(Double::isFinite), "a direction is not finite");
            }
            assertArrayEquals(before, request.site().vectors().get(0).vector(), "the site's vector after the call");
        });
    }

    /** Once the directions are added, the reduced score at the iterate is no higher than the site's. */
    @Test
    public void interpolatesAtTheIterate() {
        forEachIterate((subspace, request) -> {
            subspace.add(provider().directions(request));
            assertTrue(subspace.dimension() > 0, "the subspace did not grow");
            var full = request.site().evaluation();
            double reduced = subspace.reduced().evaluate(full.x()).score();
            assertTrue(
                    reduced <= full.score() * (1 + TOLERANCE) + Math.sqrt(full.roundingFloor()),
                    () -> "the reduced score " + reduced + " is above the full one, " + full
                            + ": include the site's first vector");
        });
    }

    /** The subspace framework proves with it the optimum that is found without a subspace. */
    @Test
    public void convergesInTheFramework() {
        Options options = Samples.options().withRelativeTolerance(TOLERANCE);
        Result direct = MaxStab.solve(problem(), options.withMaximizer("branch-and-bound"));

        Result result = MaxStab.solve(
                problem(),
                options.withMaximizer("subspace").withExpansion(provider().id()));

        assertEquals(Status.OPTIMAL, result.status(), "the status");
        assertEquals(direct.value(), result.value(), 2 * TOLERANCE * direct.value(), "the optimum");
    }

    /** Visits a first iterate, a later one, a repeated one, and one in a corner, where extra points can leave the box. */
    private void forEachIterate(BiConsumer<Subspace, Iterate> check) {
        Task task = Task.of(problem(), Samples.options());
        Box box = task.problem().box().orElseThrow();
        ObjectiveFunction distance =
                task.options().plugins().named(Objective.class, "distance").bind(task);
        try {
            Search search = Search.of(distance, box, task.options());
            assertEquals(Optional.empty(), provider().suits(search).objection(), "the objection to a plain plant");
            Optional<double[]> previous = Optional.empty();
            for (double[] x : List.of(box.centre(), new double[] {0.1, -0.2}, new double[] {0.1, -0.2}, box.upper())) {
                Subspace subspace =
                        distance.capability(Reducible.class).orElseThrow().newSubspace(search);
                check.accept(subspace, new Iterate(subspace, subspace.estimate(x, null), previous, box));
                previous = Optional.of(x.clone());
            }
        } finally {
            distance.close();
        }
    }

    private static Problem problem() {
        return Samples.plant(STATES).withBounds(-0.5, 0.5);
    }

    private record Iterate(Subspace subspace, Subspace.Site site, Optional<double[]> previous, Box box)
            implements ExpansionStrategy.Request {
        @Override
        public Subspace.Site siteAt(double[] x) {
            assertTrue(box.contains(x), () -> "it asked for " + Arrays.toString(x) + ", outside the box " + box);
            return subspace.estimate(x, null);
        }
    }
}
