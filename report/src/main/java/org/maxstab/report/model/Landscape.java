package org.maxstab.report.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.report.sampling.Sample;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Task;

/** The objective as a function of the parameters, in its natural sign: the whole function, or a reduced one that is quick enough to plot. */
public record Landscape(
        Sense sense, ObjectiveFunction whole, ObjectiveFunction plotted, Predicate<double[]> seemsUnstable)
        implements AutoCloseable {

    /** Returns the objective of the models; nothing if they are reduced and it has no reduced form. */
    public static Optional<Landscape> of(Design design, Models models, Options options) {
        Task task = Task.of(design.problem(), options);
        ObjectiveFunction whole = bind(task);
        if (!models.isReduced()) {
            return Optional.of(new Landscape(design.sense(), whole, whole, x -> false));
        }
        Box box = design.problem().box().orElse(Box.of(design.x(), design.x()));
        Optional<Landscape> found = Optional.empty();
        try {
            found = whole.capability(Reducible.class)
                    .map(reducible -> reducible.newSubspace(Search.of(whole, box, options)))
                    .map(subspace -> new Landscape(
                            design.sense(),
                            whole,
                            restricted(subspace, design, models),
                            RitzPoles.of(design, models)::showInstability));
            return found;
        } finally {
            if (found.isEmpty()) {
                whole.close();
            }
        }
    }

    /** Returns the function of a task's objective. The caller closes it. */
    public static ObjectiveFunction bind(Task task) {
        return task.options()
                .plugins()
                .named(Objective.class, task.problem().objective())
                .bind(task);
    }

    /** Returns the value at a point. */
    public Sample at(double[] x) {
        try {
            // With no earlier point to start from, a value does not depend on the order of the samples.
            Evaluation estimate = plotted.estimate(x.clone(), null);
            return new Sample(sense.value(estimate.score()), !estimate.isStable() || seemsUnstable.test(x));
        } catch (ArithmeticException | InvalidProblemException e) {
            return Sample.UNDEFINED;
        }
    }

    @Override
    public void close() {
        whole.close();
    }

    /** The function looks first at the design's z. A complex basis may fit only its mirror image, so it is given both. */
    private static ObjectiveFunction restricted(Subspace subspace, Design design, Models models) {
        Complex z = design.z().orElse(Boundary.of(design.problem().region()).point(0));
        List<Subspace.Direction> directions = new ArrayList<>();
        for (int family = 0; family < models.bases().size(); family++) {
            Dense basis = Dense.of(models.bases().get(family));
            for (int k = 0; k < basis.columns(); k++) {
                directions.add(new Subspace.Direction(family, k % 2 == 0 ? z : z.conjugate(), basis.column(k)));
            }
        }
        subspace.add(directions);
        return subspace.reduced();
    }
}
