package org.maxstab.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Structure;

/** Seeded problems, points and boxes for the contracts. */
final class Samples {
    private Samples() {}

    static Options options() {
        return Options.defaults().withThreads(1);
    }

    /** Returns a problem of two gains. It is stable at the centre of its box, and unstable in some corners. */
    static Problem plant(int states) {
        return Problem.of(randomPlant(states, -1.2, 0.7), twoGains()).withBounds(-2, 2);
    }

    static Problem discretePlant() {
        return Problem.of(randomPlant(3, 0, 0.4).withSamplingTime(1), twoGains())
                .withBounds(-1, 1);
    }

    static Problem complexFamily() {
        Random random = new Random(3);
        Matrix base = Matrix.of(gaussian(random, 3, 3, 0.4, -1.5), gaussian(random, 3, 3, 0.4, 0));
        Matrix term = Matrix.of(gaussian(random, 3, 3, 0.4, 0), gaussian(random, 3, 3, 0.4, 0));
        return Problem.of(Family.of(List.of("t"), base).plus(Coefficient.parameter(0), term))
                .withBounds(-1, 2);
    }

    static double[][] gaussian(Random random, int rows, int columns, double scale, double diagonal) {
        double[][] entries = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                entries[i][j] = scale * random.nextGaussian() + (i == j ? diagonal : 0);
            }
        }
        return entries;
    }

    /** Returns the centre, then random points of the box. */
    static List<double[]> inside(Box box, int count, Random random) {
        List<double[]> points = new ArrayList<>(List.of(box.centre()));
        while (points.size() < count) {
            double[] x = new double[box.dimension()];
            Arrays.setAll(x, j -> box.lower(j) + random.nextDouble() * box.width(j));
            points.add(box.clamp(x));
        }
        return points;
    }

    /** Returns random corners, where a bound that is too low usually shows first. */
    static List<double[]> corners(Box box, int count, Random random) {
        List<double[]> points = new ArrayList<>();
        while (points.size() < count) {
            double[] x = new double[box.dimension()];
            Arrays.setAll(x, j -> random.nextBoolean() ? box.lower(j) : box.upper(j));
            points.add(x);
        }
        return points;
    }

    /** Runs a task on two threads at once, and returns both answers. */
    static <T> List<T> twiceAtOnce(Supplier<T> task) {
        CompletableFuture<T> other = CompletableFuture.supplyAsync(task, job -> new Thread(job).start());
        CompletableFuture<T> own = CompletableFuture.supplyAsync(task, Runnable::run);
        try {
            return own.thenCombine(other, List::<T>of).join();
        } catch (CompletionException e) {
            throw new AssertionError("it failed when two threads used it at once", e.getCause());
        }
    }

    private static Structure twoGains() {
        return Structure.staticGain().withFree(0, 0).withFree(1, 1);
    }

    private static Plant randomPlant(int states, double diagonal, double spread) {
        Random random = new Random(states);
        double scale = 1 / Math.sqrt(states);
        return Plant.of(
                        gaussian(random, states, states, spread * scale, diagonal),
                        gaussian(random, states, 2, 1.5 * scale, 0),
                        gaussian(random, 2, states, 1.5 * scale, 0))
                .withPerformance(new Plant.Channel(
                        Matrix.of(gaussian(random, states, 2, scale, 0)),
                        Matrix.of(gaussian(random, 2, states, scale, 0)),
                        Matrix.zero(2, 2),
                        Matrix.of(gaussian(random, 2, 2, 0.1, 0)),
                        Matrix.zero(2, 2)));
    }
}
