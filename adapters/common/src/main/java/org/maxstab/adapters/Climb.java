package org.maxstab.adapters;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Search;

/** Runs of a host's optimizer on one function. It keeps the best point itself, as hosts lose theirs when they throw. */
final class Climb {
    /** Several times what the hosts' optimizers need to converge, so that a run that wanders still ends. */
    private static final int EVALUATIONS_PER_PARAMETER = 2000;

    /** Costs are about 1 at the start. Higher ones, infinite ones too, are cut here to spare the host's models. */
    private static final double COST_CEILING = 1e3;

    /** No gain is useful beyond this size, and the matrices would overflow further on. */
    private static final double MAX_PARAMETER = 1e30;

    private final ObjectiveFunction function;
    private final Search search;
    private final Consumer<Landscape> optimizer;
    private final Consumer<Evaluation> onImprovement;
    private Evaluation best;
    private @Nullable Evaluation worst;
    private boolean metPlateau;
    private long evaluations = 1;
    private @Nullable RuntimeException functionFailure;
    private @Nullable String hostFailure;

    /** Ends a run from inside the cost. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stop() {
            super(null, null, false, false);
        }
    }

    Climb(
            ObjectiveFunction function,
            double[] start,
            Search search,
            Consumer<Landscape> optimizer,
            Consumer<Evaluation> onImprovement) {
        this.function = function;
        this.search = search;
        this.optimizer = optimizer;
        this.onImprovement = onImprovement;
        this.best = function.evaluate(start);
        onImprovement.accept(best);
    }

    /** Runs the optimizer from the best point, until it ends, the budget ends, or the score exceeds a target. */
    void run(double target, double reach, long seed) {
        worst = null;
        metPlateau = false;
        Chart chart = new Chart(search.box().orElse(null), best.x(), reach);
        double scale = Double.isFinite(best.score()) && best.score() != 0 ? Math.abs(best.score()) : 1;
        long limit = evaluations + (long) EVALUATIONS_PER_PARAMETER * chart.freeParameters();
        try {
            optimizer.accept(new Landscape(
                    variables -> {
                        if (evaluations >= limit
                                || best.score() > target
                                || !search.budget().remains()) {
                            throw new Stop();
                        }
                        return Math.min(COST_CEILING, -score(chart.parameters(variables)) / scale);
                    },
                    chart.variables(best.x()),
                    chart.bounds(),
                    seed));
        } catch (RuntimeException e) {
            hostFailure = e instanceof Stop ? null : String.valueOf(e.getMessage());
        }
        if (functionFailure != null) {
            throw functionFailure;
        }
    }

    Evaluation best() {
        return best;
    }

    /** Returns whether the last run found one low score at several points, as it does where the system is unstable. */
    boolean metPlateau() {
        return metPlateau;
    }

    long evaluations() {
        return evaluations;
    }

    /** Returns the host's message, if it gave up a run. */
    Optional<String> hostFailure() {
        return Optional.ofNullable(hostFailure);
    }

    private double score(double[] x) {
        if (search.box().isEmpty() && !Arrays.stream(x).allMatch(entry -> Math.abs(entry) <= MAX_PARAMETER)) {
            throw new Stop();
        }
        if (Arrays.stream(x).anyMatch(Double::isNaN)) {
            throw new Stop();
        }
        try {
            evaluations++;
            Evaluation here = function.evaluate(x);
            if (here.beats(best) && (here.isConfirmed() || !best.isConfirmed())) {
                best = here;
                onImprovement.accept(here);
            }
            if (worst == null || here.score() < worst.score()) {
                worst = here;
            }
            metPlateau |= here.score() == worst.score() && here.score() < best.score() && !Arrays.equals(x, worst.x());
            return here.score();
        } catch (RuntimeException e) {
            functionFailure = e;
            throw new Stop();
        }
    }
}
