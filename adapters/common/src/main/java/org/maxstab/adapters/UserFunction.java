package org.maxstab.adapters;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Sense;

/**
 * A user's function and gradient as a score. They are called by one thread at a time, and never once the meter has
 * closed.
 *
 * @param gamma the user's bound on the upward curvature of the score, if there is one
 */
record UserFunction(
        ToDoubleFunction<double[]> value,
        UnaryOperator<double[]> gradient,
        OptionalDouble gamma,
        Sense sense,
        Bounds bounds,
        Meter meter)
        implements ObjectiveFunction {
    /** The rounding of a formula of some length, relative to the size of its terms. */
    private static final double ROUNDING = 16 * Math.ulp(1.0);

    /** A bound includes the rounding floor, so a gap can close only to a few times that. */
    private static final double FLOORS_IN_A_GAP = 4;

    /** This many floors are half the digits, which a function that is merely noisy or ill-conditioned may lose. */
    private static final double CLEARLY = 1e7;

    @Override
    public int dimension() {
        return bounds.dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        synchronized (meter) {
            if (!meter.admit()) {
                return standIn(x);
            }
            Evaluation here = call(x);
            if (gamma.isPresent()) {
                meter.best().ifPresent(best -> {
                    requireBelowSupport(here, best);
                    requireBelowSupport(best, here);
                });
            }
            return meter.record(here);
        }
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return type == CurvatureBound.class && gamma.isPresent()
                ? Optional.of(type.cast((CurvatureBound) box -> gamma.getAsDouble()))
                : Optional.empty();
    }

    /** Returns the user's options, fitted to a function that may not be safe for threads and may have the optimum 0. */
    Options fitted(Options options) {
        Options serial =
                (options.gamma().isPresent() ? options.withGamma(gamma.getAsDouble()) : options).withThreads(1);
        double floor = ROUNDING * quadraticTerms();
        return options.absoluteTolerance().isEmpty() && floor > 0
                ? serial.withAbsoluteTolerance(FLOORS_IN_A_GAP * floor)
                : serial;
    }

    private Evaluation call(double[] x) {
        double natural = value.applyAsDouble(x.clone());
        double score = sense.value(natural);
        if (score == Double.NEGATIVE_INFINITY && gamma.isEmpty()) {
            return Evaluation.of(x, score, new double[x.length]);
        }
        if (!Double.isFinite(score)) {
            throw new InvalidProblemException("the function is " + natural + " at " + Arrays.toString(x));
        }
        double[] slopes = gradient.apply(x.clone());
        if (slopes.length != x.length || !Arrays.stream(slopes).allMatch(Double::isFinite)) {
            throw new InvalidProblemException("the gradient at " + Arrays.toString(x) + " is " + Arrays.toString(slopes)
                    + ", but must be " + x.length + " finite values");
        }
        return Evaluation.of(x, score, Arrays.stream(slopes).map(sense::value).toArray())
                .withRoundingFloor(ROUNDING * magnitude(x, score, slopes));
    }

    /** Returns the size of the terms of a quadratic model, which does not vanish where the optimal value is 0. */
    private double magnitude(double[] x, double score, double[] slopes) {
        double sum = Math.abs(score) + quadraticTerms();
        for (int j = 0; j < x.length; j++) {
            sum += Math.abs(slopes[j] * x[j]);
        }
        return sum;
    }

    /** Returns their size over a unit step, or over a narrower range: a wide box must not loosen the proof. */
    private double quadraticTerms() {
        double sum = 0;
        for (int j = 0; j < dimension(); j++) {
            double reach = Math.min(1, bounds.upper()[j] - bounds.lower()[j]);
            sum += gamma.orElse(0) * reach * reach;
        }
        return sum;
    }

    /**
     * Answers for a function that may no longer be called. The support function at the best point lies above the score
     * and has the curvature gamma, so any bound that the maximizer draws from it still holds.
     */
    private Evaluation standIn(double[] x) {
        Optional<Evaluation> best = meter.best();
        if (best.isPresent() && Arrays.equals(best.get().x(), x)) {
            return best.get();
        }
        if (best.isEmpty() || gamma.isEmpty()) {
            return Evaluation.of(x, Double.NEGATIVE_INFINITY, new double[x.length])
                    .withConfirmed(false);
        }
        return support(best.get(), x);
    }

    /** Refuses to go on once a point lies clearly above the support function at another: the proof would be false. */
    private void requireBelowSupport(Evaluation point, Evaluation other) {
        Evaluation allowed = support(other, point.x());
        if (point.score() - allowed.score() > CLEARLY * (point.roundingFloor() + allowed.roundingFloor())) {
            throw new InvalidProblemException("the value at " + Arrays.toString(point.x())
                    + " contradicts the curvature bound " + gamma.getAsDouble() + " or the gradient at "
                    + Arrays.toString(other.x()));
        }
    }

    private Evaluation support(Evaluation from, double[] x) {
        double[] y = from.x();
        double[] slopes = from.gradient();
        double score = from.score();
        double terms = 0;
        for (int j = 0; j < x.length; j++) {
            double step = x[j] - y[j];
            double bend = gamma.getAsDouble() * step;
            score += (slopes[j] + bend / 2) * step;
            terms += (Math.abs(slopes[j]) + Math.abs(bend)) * Math.abs(step);
            slopes[j] += bend;
        }
        return Evaluation.of(x, score, slopes)
                .withRoundingFloor(from.roundingFloor() + ROUNDING * terms)
                .withConfirmed(false);
    }
}
