package org.maxstab.coefficients;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;

/** Proves that a function is defined on a box, by halving the parts that a quick test cannot clear. */
final class Subdivision {
    /** The arithmetic operations that may be spent, which keeps a refusal to about a second. */
    private static final long MAX_WORK = 10_000_000;

    /** What a part costs besides its test. */
    private static final long OVERHEAD = 50;

    /**
     * What a test could not exclude.
     *
     * @param cause a clause for the user
     * @param sides the parameters that are worth halving
     */
    record Hazard(String cause, boolean[] sides) {}

    private Subdivision() {}

    /**
     * Throws unless the test clears every part of the box.
     *
     * @param cost about how many operations a test takes
     * @param probe throws {@link UndefinedPointException} at a point where the function is undefined
     */
    static void require(
            Box box, List<String> names, long cost, Consumer<double[]> probe, Function<Box, Optional<Hazard>> test) {
        Deque<Box> open = new ArrayDeque<>(List.of(box));
        Random random = new Random(0);
        for (int parts = 0; !open.isEmpty(); parts++) {
            Box part = open.pop();
            Optional<Hazard> hazard = test.apply(part);
            if (hazard.isEmpty()) {
                continue;
            }
            probeIn(part, probe, random);
            int side = widestSide(part, box, hazard.get().sides());
            if (side < 0 || parts > MAX_WORK / (OVERHEAD + cost)) {
                throw new InvalidProblemException(
                        hazard.get().cause() + " at or near " + point(names, part.centre()) + "; narrow the bounds");
            }
            open.push(part.withRange(side, part.centre(side), part.upper(side)));
            open.push(part.withRange(side, part.lower(side), part.centre(side)));
        }
    }

    /** Tries the centre of a box, its point nearest to 0, its extreme corners and a random one. */
    static void probeIn(Box box, Consumer<double[]> probe, Random random) {
        double[] corner = new double[box.dimension()];
        Arrays.setAll(corner, j -> random.nextBoolean() ? box.lower(j) : box.upper(j));
        try {
            List.of(box.centre(), box.clamp(new double[corner.length]), box.lower(), box.upper(), corner)
                    .forEach(probe);
        } catch (UndefinedPointException e) {
            throw new InvalidProblemException(e.getMessage() + "; narrow the bounds", e);
        }
    }

    /** Writes a point for a message. */
    static String point(List<String> names, double[] x) {
        StringJoiner text = new StringJoiner(", ");
        for (int j = 0; j < x.length; j++) {
            text.add(names.get(j) + " = " + x[j]);
        }
        return text.toString();
    }

    /** Returns the side that was halved least, or -1 if rounding allows no more halving. */
    private static int widestSide(Box part, Box whole, boolean[] sides) {
        int widest = -1;
        double most = 0;
        for (int j = 0; j < sides.length; j++) {
            boolean canHalve = part.lower(j) < part.centre(j) && part.centre(j) < part.upper(j);
            if (sides[j] && canHalve && part.width(j) / whole.width(j) > most) {
                widest = j;
                most = part.width(j) / whole.width(j);
            }
        }
        return widest;
    }
}
