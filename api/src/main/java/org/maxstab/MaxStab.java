package org.maxstab;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.maxstab.coefficients.UndefinedPointException;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Task;

/**
 * The entry point. Any number of threads may call it at once.
 *
 * <pre>{@code
 * Problem problem = Problem.of(Plant.of(a, b, c)).withBounds(-5, 5);
 * Result result = MaxStab.solve(problem);
 * }</pre>
 */
public final class MaxStab {
    private MaxStab() {}

    /** Solves a problem with the default options. */
    public static Result solve(Problem problem) {
        return solve(problem, Options.defaults());
    }

    /**
     * Finds the best parameters, and bounds the objective over the box where that is possible.
     *
     * @throws InvalidProblemException if the problem and the options do not fit together
     */
    public static Result solve(Problem problem, Options options) {
        if (problem.dimension() == 0) {
            throw new InvalidProblemException("there is nothing to tune: a plant needs B and C, and a free entry of K");
        }
        options.start().ifPresent(problem::requirePoint);
        Task task = Task.of(problem, options);
        Objective objective = objectiveOf(task);
        ObjectiveFunction function = objective.bind(task);
        try {
            return solve(task, objective, function);
        } finally {
            function.close();
        }
    }

    private static Result solve(Task task, Objective objective, ObjectiveFunction function) {
        Problem problem = task.problem();
        Options options = task.options();
        Recorder recorder = new Recorder(objective.sense(), task.budget(), options.listener());
        Search search = Search.of(function, problem.box().orElse(null), task.options())
                .withBudget(task.budget())
                .withMonitor(recorder);
        GlobalMaximizer maximizer = search.chooseMaximizer();

        Outcome outcome = whereDefined(() -> maximizer.maximize(search));

        Status status = search.statusOf(outcome);
        if (status == Status.STOPPED && isStoppedByRounding(search, outcome)) {
            outcome = outcome.withNote(
                    "No optimum is claimed, since rounding may move the value by "
                            + (float) outcome.best().roundingFloor()
                            + ". The cause is badly scaled states, large gains or nearly multiple eigenvalues: balance the model, narrow the bounds, or set atol to the gap that you accept.");
        }
        // A proof that no point is stable also decides the best one.
        Evaluation best = status == Status.NO_STABLE_POINT
                ? outcome.best().withStable(false).withStabilityDecided(true)
                : outcome.best();
        double bound = Math.max(outcome.bound(), outcome.best().score());
        recorder.progress(outcome.best().score(), bound);
        return new Result(
                design(task, objective, best),
                status,
                Double.isFinite(bound) ? OptionalDouble.of(objective.sense().value(bound)) : OptionalDouble.empty(),
                maximizer.id(),
                outcome,
                recorder);
    }

    /** Evaluates the objective at one point, with the default options. */
    public static Design evaluate(Problem problem, double[] x) {
        return evaluate(problem, x, Options.defaults());
    }

    /**
     * Evaluates the objective at one point, which need not lie in the box.
     *
     * @throws InvalidProblemException if the point or the options do not fit the problem
     */
    public static Design evaluate(Problem problem, double[] x, Options options) {
        problem.requirePoint(x);
        Task task = Task.of(problem, options);
        Objective objective = objectiveOf(task);
        ObjectiveFunction function = objective.bind(task);
        try {
            return design(task, objective, whereDefined(() -> function.evaluate(x.clone())));
        } finally {
            function.close();
        }
    }

    private static boolean isStoppedByRounding(Search search, Outcome outcome) {
        return outcome.best().isConfirmed() && outcome.bound() <= search.level(outcome.best());
    }

    private static <T> T whereDefined(Supplier<T> work) {
        try {
            return work.get();
        } catch (UndefinedPointException e) {
            throw new InvalidProblemException(String.valueOf(e.getMessage()), e);
        }
    }

    private static Objective objectiveOf(Task task) {
        return task.options().plugins().named(Objective.class, task.problem().objective());
    }

    private static Design design(Task task, Objective objective, Evaluation evaluation) {
        Budget budget = task.budget();
        return new Design(task.problem(), objective.sense(), evaluation.withDetail(null), budget.secondsUsed());
    }
}
