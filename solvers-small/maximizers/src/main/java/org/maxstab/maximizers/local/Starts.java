package org.maxstab.maximizers.local;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Options;

/** The sequence of starting points: the user's, then zero, then seeded random ones of many magnitudes. */
record Starts(Options options, @Nullable Box box, double[] sizes) {
    /** The random starts cycle through these multiples of the typical sizes. */
    private static final double[] MAGNITUDES = {1, 0.1, 10, 1, 0.01, 100, 0.3};

    /** A gain this many times its typical size leaves four digits of the plant in A + BKC. */
    private static final double REMOTE = 1e12;

    /** A gain this many times its typical size is worth a warning. */
    private static final double HUGE = 1e4;

    private static final double FIRST_STEP = 0.25; // Of the size of a parameter, so that a descent begins nearby.

    double[] point(int index) {
        int drawn = options.start().isPresent() ? index - 1 : index;
        if (drawn <= 0) {
            return inside(drawn < 0 ? options.start().orElseThrow() : new double[sizes.length]);
        }
        SplittableRandom random = random(drawn);
        double magnitude = MAGNITUDES[(drawn - 1) % MAGNITUDES.length];
        boolean inUserUnits = drawn % 3 == 0; // Every third start, in case the typical sizes mislead.
        double[] x = new double[sizes.length];
        for (int j = 0; j < x.length; j++) {
            x[j] = random.nextGaussian() * magnitude * (inUserUnits ? 1 : sizes[j]);
            if (box != null && (drawn % 2 == 1 || x[j] < box.lower(j) || x[j] > box.upper(j))) {
                x[j] = box.lower(j) + random.nextDouble() * box.width(j);
            }
        }
        return inside(x);
    }

    /** Returns a random neighbour of a point, from a hundredth of its size away to all of it. */
    double[] near(double[] centre, int index) {
        SplittableRandom random = random(-index);
        double reach = Math.pow(10, -2 * random.nextDouble());
        double[] x = centre.clone();
        for (int j = 0; j < x.length; j++) {
            x[j] += reach * random.nextGaussian() * length(centre, j);
        }
        return inside(x);
    }

    /** Returns the length of a first step from x in each parameter. */
    double[] steps(double[] x) {
        double[] steps = new double[x.length];
        Arrays.setAll(steps, j -> FIRST_STEP * length(x, j));
        return steps;
    }

    /** Returns whether a parameter has run so far, beyond the user's own start, that the design means nothing. */
    boolean isRemote(double[] x) {
        double[] given = options.start().orElse(sizes);
        return IntStream.range(0, x.length).anyMatch(j -> Math.abs(x[j]) > REMOTE * sizes[j] + Math.abs(given[j]));
    }

    boolean isHuge(double[] x) {
        return IntStream.range(0, x.length).anyMatch(j -> Math.abs(x[j]) > HUGE * Math.max(1, sizes[j]));
    }

    private double length(double[] x, int parameter) {
        double length = Math.abs(x[parameter]) + sizes[parameter];
        return box == null ? length : Math.min(length, box.width(parameter));
    }

    private double[] inside(double[] x) {
        return box == null ? x : box.clamp(x);
    }

    private SplittableRandom random(int index) {
        return new SplittableRandom(new SplittableRandom(options.seed()).nextLong() + index).split();
    }
}
