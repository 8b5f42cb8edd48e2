package org.maxstab.report.model;

import java.util.Optional;
import org.maxstab.Design;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.report.sampling.Sample;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Task;

/** The objective as a function of the parameters, in its natural sign, and quick enough to plot. */
public interface Landscape extends AutoCloseable {
    /** Returns the value at a point. */
    Sample at(double[] x);

    @Override
    default void close() {}

    /** Returns the objective of the models; nothing if they are reduced and it has no reduced form. */
    static Optional<Landscape> of(Design design, Models models, Options options) {
        return models.isReduced() ? ReducedLandscape.of(design, models) : Optional.of(whole(design.problem(), options));
    }

    private static Landscape whole(Problem problem, Options options) {
        Objective objective = options.plugins().named(Objective.class, problem.objective());
        ObjectiveFunction function = objective.bind(Task.of(problem, options));
        return new Landscape() {
            @Override
            public Sample at(double[] x) {
                try {
                    // With no earlier point to start from, a value does not depend on the order of the samples.
                    Evaluation estimate = function.estimate(x.clone(), null);
                    return new Sample(objective.sense().value(estimate.score()), !estimate.isStable());
                } catch (ArithmeticException | InvalidProblemException e) {
                    return Sample.UNDEFINED;
                }
            }

            @Override
            public void close() {
                function.close();
            }
        };
    }
}
