package org.maxstab.spi;

import org.maxstab.Options;
import org.maxstab.Problem;

/** A problem, with the options and the budget of one solve or evaluation. */
public final class Task {
    private final Problem problem;
    private final Options options;
    private final Budget budget;

    private Task(Problem problem, Options options, Budget budget) {
        this.problem = problem;
        this.options = options;
        this.budget = budget;
    }

    /** Returns a task whose budget starts now, and whose providers are discovered once. */
    public static Task of(Problem problem, Options options) {
        return new Task(problem, options.withPlugins(options.plugins()), Budget.start(options));
    }

    /** Returns the problem. */
    public Problem problem() {
        return problem;
    }

    /** Returns the options. */
    public Options options() {
        return options;
    }

    /** Returns the budget. An evaluation that outlasts it returns an unconfirmed estimate. */
    public Budget budget() {
        return budget;
    }
}
