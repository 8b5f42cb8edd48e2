package org.maxstab.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.ParameterSizes;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Stabilizer;
import org.maxstab.spi.Subspace;

/** An objective bound to one test problem, with its checks. One whose capability is absent aborts. */
record FunctionChecks(ObjectiveFunction function, Box box, List<double[]> points) {
    /** The relative accuracy that is expected of a score, beyond its own rounding floor. */
    private static final double ACCURACY = 1e-9;

    /** The step of a difference as a fraction of the range: its error, ACCURACY / STEP, stays below the tolerance. */
    private static final double STEP = 1e-5;

    private static final double GRADIENT_TOLERANCE = 1e-3; // Of the slope: ten times the error of a difference.
    private static final double KINK = 10; // Tolerances between the one-sided differences: more than curvature gives.
    private static final double NEAR = 0.02; // Of the way to the centre: seldom across a kink, yet far above rounding.
    private static final int INNER_PROBES = 3; // Points of each box, its centre among them: each costs an evaluation.
    private static final int CORNER_PROBES = 4; // As many as a box of two parameters has.

    /** Each sequence of nested boxes has this many halvings, so that bounds are tried from loose to tight. */
    private static final int HALVINGS = 16;

    private static final int SEQUENCES = 3; // Each ends at another random point.

    static void assertAtMost(Evaluation truth, double limit, String name) {
        boolean holds = truth.score() <= limit || truth.score() - slack(truth) <= limit;
        assertTrue(holds, () -> "the score " + truth + " exceeds " + name + ", " + limit);
    }

    List<Evaluation> evaluateAll() {
        return points.stream().map(function::evaluate).toList();
    }

    void checkGradient() {
        int compared = 0;
        for (Evaluation at : evaluateAll()) {
            for (int j = 0; j < box.dimension(); j++) {
                compared += comparesSlope(at, j) ? 1 : 0;
            }
        }
        assertTrue(compared > 0, "the score is finite and smooth at no sample point");
    }

    void checkBoxes() {
        BoxBound offered = offered(function, BoxBound.class);
        assumeTrue(offered.appliesTo(box), "the BoxBound does not apply to the box");
        Random random = new Random(2);
        BoxBound.Bounder bounder = offered.newBounder(box);
        Evaluation incumbent = function.evaluate(box.centre());
        for (int sequence = 0; sequence < SEQUENCES; sequence++) {
            Box part = box;
            Object hint = null;
            for (int depth = 0; depth <= HALVINGS; depth++) {
                // The lowest level asks for the tightest bound; the incumbent's lets the bounder take short cuts.
                double level = depth % 2 == 0 ? Double.NEGATIVE_INFINITY : incumbent.score();
                BoxBound.Request request = new BoxBound.Request(part, level, incumbent, hint, false);
                BoxBound.Answer answer = bounder.bound(request);
                checkAnswer(part, new double[box.dimension()], answer, "the bound", random);
                // A tilt that cancels the gradient gives the tightest bound, and one that doubles it the highest score.
                double sign = sequence % 2 == 0 ? -1 : 1;
                double[] slopes = function.evaluate(part.centre()).gradient();
                Arrays.setAll(slopes, j -> Double.isFinite(slopes[j]) ? sign * slopes[j] : 0);
                checkAnswer(part, slopes, bounder.bound(request, slopes.clone()), "the tilted bound", random);
                hint = answer.hint();
                part = half(part, depth % box.dimension(), random.nextBoolean());
            }
        }
    }

    void checkCurvature() {
        CurvatureBound offered = offered(function, CurvatureBound.class);
        double gamma = offered.gamma(box);
        assertFalse(Double.isNaN(gamma), "gamma is NaN");
        assumeTrue(gamma < Double.POSITIVE_INFINITY, "gamma is infinite");
        List<Evaluation> samples = new ArrayList<>(evaluateAll());
        for (int k = 1; k < points.size(); k++) {
            // Curvature shows between near points, and a kink between far ones.
            double[] x = points.get(k).clone();
            Arrays.setAll(x, j -> x[j] + NEAR * (box.centre(j) - x[j]));
            samples.add(function.evaluate(x));
        }
        for (Evaluation from : samples) {
            for (Evaluation to : samples) {
                double support = support(from, to.x(), gamma, offered.isOfSquare());
                assertAtMost(to, support + slack(from), "the support function from " + from + " with gamma " + gamma);
            }
        }
    }

    void checkMargin() {
        ObjectiveFunction margin = offered(function, Stabilizer.class).stabilityMargin();
        for (Evaluation at : evaluateAll()) {
            assertEquals(at.isStable(), margin.evaluate(at.x()).score() > 0, "whether the margin is positive, " + at);
        }
    }

    void checkReduction() {
        Subspace subspace = offered(function, Reducible.class).newSubspace(Search.of(function, box, Samples.options()));
        List<Evaluation> samples = evaluateAll();
        for (double[] x : points.subList(0, 2)) {
            subspace.add(subspace.estimate(x, null).vectors());
            ObjectiveFunction reduced = subspace.reduced();
            for (Evaluation full : samples) {
                assertAtMost(full, reduced.evaluate(full.x()).score(), "the reduced score");
            }
        }
    }

    void checkSizes() {
        ObjectiveFunction margin = function.capability(Stabilizer.class)
                .map(Stabilizer::stabilityMargin)
                .orElse(function);
        double[] sizes = function.capability(ParameterSizes.class)
                .orElseGet(() -> offered(margin, ParameterSizes.class))
                .typicalSizes();
        assertEquals(box.dimension(), sizes.length, "the number of typical sizes");
        for (double size : sizes) {
            assertTrue(size > 0 && Double.isFinite(size), "a typical size is " + size);
        }
    }

    private static <C> C offered(ObjectiveFunction by, Class<C> type) {
        return by.capability(type).orElseGet(() -> abort("there is no " + type.getSimpleName()));
    }

    private void checkAnswer(Box part, double[] slopes, BoxBound.Answer answer, String name, Random random) {
        assertTrue(answer.side() >= 0 && answer.side() < box.dimension(), "the side to halve is " + answer.side());
        List<double[]> probes = new ArrayList<>(Samples.inside(part, INNER_PROBES, random));
        probes.addAll(Samples.corners(part, CORNER_PROBES, random));
        for (double[] x : probes) {
            Evaluation at = function.evaluate(x);
            if (answer.bound() == Double.NEGATIVE_INFINITY) {
                assertFalse(at.isStable(), () -> "no point of " + part + " was to be stable, but " + at + " is");
            } else {
                double tilt = IntStream.range(0, x.length)
                        .mapToDouble(j -> slopes[j] * (x[j] - part.centre(j)))
                        .sum();
                assertAtMost(at, answer.bound() - tilt + ACCURACY * Math.abs(tilt), name + " on " + part);
            }
        }
    }

    /** Compares one entry of the gradient, unless the two one-sided differences show a kink or a jump. */
    private boolean comparesSlope(Evaluation at, int j) {
        double step = STEP * box.width(j);
        double[] ahead = at.x();
        double[] behind = at.x();
        ahead[j] += step;
        behind[j] -= step;
        if (step == 0 || !box.contains(ahead) || !box.contains(behind)) {
            return false;
        }
        double forward = (function.evaluate(ahead).score() - at.score()) / step;
        double backward = (at.score() - function.evaluate(behind).score()) / step;
        double central = (forward + backward) / 2;
        double tolerance = GRADIENT_TOLERANCE * Math.abs(central) + slack(at) / step;
        if (!Double.isFinite(central) || Math.abs(forward - backward) > KINK * tolerance) {
            return false;
        }
        assertEquals(
                central,
                at.gradient()[j],
                tolerance + Math.abs(forward - backward),
                "entry " + j + " of the gradient of the score " + at + ", against a central difference");
        return true;
    }

    private static double support(Evaluation from, double[] x, double gamma, boolean ofSquare) {
        if (!Double.isFinite(from.score())) {
            return from.score();
        }
        double[] y = from.x();
        double[] gradient = from.gradient();
        double sum = ofSquare ? from.score() * from.score() : from.score();
        for (int j = 0; j < x.length; j++) {
            double step = x[j] - y[j];
            sum += (ofSquare ? 2 * from.score() : 1) * gradient[j] * step + gamma / 2 * step * step;
        }
        return ofSquare ? Math.sqrt(Math.max(0, sum)) : sum;
    }

    private static double slack(Evaluation at) {
        return Double.isFinite(at.score()) ? at.roundingFloor() + ACCURACY * Math.abs(at.score()) : 0;
    }

    private static Box half(Box whole, int side, boolean upper) {
        double cut = whole.centre(side);
        return upper ? whole.withRange(side, cut, whole.upper(side)) : whole.withRange(side, whole.lower(side), cut);
    }
}
