package org.maxstab.maximizers.support;

import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Suitability;

/**
 * Algorithm 1 of E. Mengi, <i>Large-Scale and Global Maximization of the Distance to Instability</i>: the method of
 * Breiman and Cutler, on quadratics that lie above the function. It departs from it in starting at the best of the first
 * points, in taking supports from estimates, and in guessing gamma, with no claim, where no finite one is known.
 */
public final class SupportFunctionMaximizer implements GlobalMaximizer {
    /** The model has a vertex at each corner of the box. */
    private static final int MAX_PARAMETERS = 16;

    /** With a guessed gamma there is no gap to close, so the iterations are limited, to this many for each parameter. */
    private static final int GUESSING_ITERATIONS = 2000;

    /** A guess is this many times the curvature that the scores themselves show, and grows by as much if refuted. */
    private static final double GUESS_MARGIN = 16;

    @Override
    public String id() {
        return "support-function";
    }

    @Override
    public String description() {
        return "quadratic support functions, maximized exactly (Breiman-Cutler); the published method";
    }

    @Override
    public Suitability suits(Search search) {
        Options options = search.options();
        Box box = search.box().orElse(null);
        Optional<CurvatureBound> curvature = search.function().capability(CurvatureBound.class);
        if (box == null) {
            return Suitability.no("it needs bounds");
        }
        if (options.certificate()) {
            return Suitability.no("it cannot give a certificate");
        }
        if (options.expansion().isPresent()) {
            return Suitability.no("it uses no subspace, so it takes no expansion");
        }
        if (Envelope.freeSides(box).length > MAX_PARAMETERS) {
            return Suitability.no("its model starts from every corner of the box, so it takes at most " + MAX_PARAMETERS
                    + " parameters");
        }
        if (curvature.isEmpty()) {
            return Suitability.no("the objective offers no curvature bound for this problem");
        }
        // At one point gamma is quick to find, and is infinite if a coefficient has no bounds at all.
        if (Double.isInfinite(curvature.get().gamma(Box.of(box.centre(), box.centre())))) {
            return Suitability.onRequest();
        }
        return Suitability.ranked(options.preset() == Options.Preset.PAPER ? 60 : 20);
    }

    @Override
    public Outcome maximize(Search search) {
        suits(search).objection().ifPresent(reason -> {
            throw new InvalidProblemException("cannot use the maximizer " + id() + ": " + reason);
        });
        Box box = search.box().orElseThrow();
        CurvatureBound curvature =
                search.function().capability(CurvatureBound.class).orElseThrow();
        boolean ofSquare = curvature.isOfSquare();
        Evaluation first = search.firstPoints().stream()
                .map(search.function()::evaluate)
                .reduce((best, next) -> next.beats(best) ? next : best)
                .orElseThrow();
        if (Envelope.freeSides(box).length == 0) {
            double bound = ofSquare && !first.isStable() && first.isStabilityDecided()
                    ? Double.NEGATIVE_INFINITY
                    : first.score() + first.roundingFloor();
            return Outcome.bounded(first, bound).withEvaluations(1);
        }
        if (!SupportSearch.givesSupport(first)) {
            return Outcome.bounded(first, Double.POSITIVE_INFINITY)
                    .withEvaluations(1)
                    .withNote("No support function exists at the first point: the score or its square is not finite.");
        }
        double derived = curvature.gamma(box);
        double gamma = search.options().gamma().orElse(derived);
        return Double.isFinite(2 * derived) && Double.isFinite(2 * gamma)
                ? prove(search, box, first, gamma, ofSquare)
                : guess(search, box, first, ofSquare);
    }

    private static Outcome prove(Search search, Box box, Evaluation first, double gamma, boolean ofSquare) {
        boolean isGiven = search.options().gamma().isPresent();
        SupportSearch supports = new SupportSearch(search, box, first, gamma, ofSquare, true);
        try {
            Outcome outcome = supports.run(Long.MAX_VALUE).withEvaluations(1 + supports.evaluations());
            return isGiven
                    ? outcome.withNote("The bound holds only if the given gamma, " + gamma + ", does.")
                    : outcome;
        } catch (SupportSearch.Refuted e) {
            String fault = isGiven
                    ? "gamma = " + gamma + " is too small: "
                    : "the curvature bound " + gamma + " does not hold, so check any stated bounds and gradients: ";
            throw new InvalidProblemException(fault + e.getMessage(), e);
        }
    }

    /** Searches with a gamma that is raised whenever a point refutes it, and claims nothing. */
    private static Outcome guess(Search search, Box box, Evaluation first, boolean ofSquare) {
        long limit = (long) GUESSING_ITERATIONS * Envelope.freeSides(box).length;
        double gamma = search.options().gamma().orElse(0);
        double maxGamma = Double.MAX_VALUE / 4; // Stays finite when it is rounded up or doubled.
        long evaluations = 1;
        Evaluation best = first;
        for (boolean isSettled = false; !isSettled && evaluations < limit; ) {
            gamma = Math.min(Math.max(gamma, apparentCurvature(best, box, ofSquare)), maxGamma);
            SupportSearch supports = new SupportSearch(search, box, best, gamma, ofSquare, false);
            try {
                supports.run(limit - evaluations);
                isSettled = true;
            } catch (SupportSearch.Refuted e) {
                gamma *= GUESS_MARGIN;
            }
            best = supports.best();
            evaluations += supports.evaluations();
            isSettled |= !SupportSearch.givesSupport(best);
        }
        return Outcome.local(best)
                .withEvaluations(evaluations)
                .withNote(
                        "No finite curvature bound is known on this box, so gamma was guessed and nothing is proved.");
    }

    /** Returns a margin times the curvature that would undo the score and its slope across the box. */
    private static double apparentCurvature(Evaluation at, Box box, boolean ofSquare) {
        double[] diagonal = box.upper();
        Vectors.addScaled(diagonal, -1, box.lower());
        double radius = Vectors.norm(diagonal) / 2;
        double change = Math.abs(at.score()) + radius * Vectors.norm(at.gradient());
        double curvature = 2 * GUESS_MARGIN * (ofSquare ? change * change : change) / (radius * radius);
        return curvature > 0 ? curvature : Math.sqrt(Double.MIN_NORMAL);
    }
}
