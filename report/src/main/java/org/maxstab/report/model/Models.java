package org.maxstab.report.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.maxstab.Box;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Structure;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Task;

/**
 * The small matrices from which a report is drawn: the problem's own, or their restriction to a subspace.
 *
 * @param families one for each plant or family
 * @param bases of their subspaces, if they are the tall pencils (A(x) - zE)V; else none
 */
public record Models(Problem problem, List<PencilFamily> families, List<Matrix> bases) {
    /** Up to this many states a picture of the problem itself is affordable, even if the solve used a subspace. */
    private static final int ALWAYS_WHOLE = 40;

    private static final int TINY = 12;

    /** Beyond this many states no matrix is made dense. */
    private static final int NEVER_WHOLE = 200;

    /** Returns the models; nothing for a large problem if there is no time to reduce it. */
    public static Optional<Models> of(Result result, Options options, Budget budget) {
        Problem problem = result.design().problem();
        int states = SizePolicy.states(problem);
        List<Matrix> bases = result.subspaceBases();
        boolean hasBases =
                bases.size() == problem.families().size() && bases.stream().allMatch(basis -> basis.columns() > 0);
        if (states <= (hasBases ? ALWAYS_WHOLE : NEVER_WHOLE)) {
            return Optional.of(new Models(
                    problem, problem.families().stream().map(PencilFamily::of).toList(), List.of()));
        }
        // A solve that ran out of time in its first evaluation shows that there is none for another factorization.
        boolean factorsInTime = result.design().isConfirmed() || result.fullEvaluations() > 2;
        List<Subspaces.Restricted> reduced = new ArrayList<>();
        for (Family family : problem.families()) {
            if (!budget.remains() || !(hasBases || factorsInTime)) {
                return Optional.empty();
            }
            if (hasBases) {
                reduced.add(Subspaces.restrict(family, bases.get(reduced.size())));
            } else {
                try (ClosedLoop loop = new ClosedLoop(Task.of(problem, options), reduced.size())) {
                    reduced.add(Subspaces.restrictNear(loop, result.design()));
                }
            }
        }
        return Optional.of(new Models(
                problem,
                reduced.stream().map(Subspaces.Restricted::pencils).toList(),
                reduced.stream().map(Subspaces.Restricted::basis).toList()));
    }

    /** Returns the plants under one static gain, which at 0 leaves out the controller's states and fixed entries. */
    public static Problem opened(Problem problem) {
        return problem.plants().isEmpty()
                ? problem
                : problem.withStructure(Structure.staticGain().withFree(0, 0));
    }

    /** Returns the point that a design of a family is compared with: zero, or the centre of a box without zero. */
    public static double[] reference(Problem problem) {
        double[] zero = new double[problem.dimension()];
        return problem.box().filter(box -> !box.contains(zero)).map(Box::centre).orElse(zero);
    }

    public boolean isReduced() {
        return !bases.isEmpty();
    }

    /** Returns whether a few dozen samples take so little time that they need not be counted. */
    public boolean isTiny() {
        return !isReduced() && dimension() <= TINY;
    }

    /** Returns the total dimension of the subspaces. */
    public int dimension() {
        return families.stream().mapToInt(PencilFamily::columns).sum();
    }

    /** Returns whether the problem is real, so that negative frequencies mirror the positive ones. */
    public boolean isReal() {
        return problem.families().stream().allMatch(Operators::isReal);
    }

    /** Returns the pencils at a point, leaving out those with no states. */
    public List<Pencil> at(double[] x) {
        return withStates(families.stream().map(family -> family.at(x)).toList());
    }

    /** Returns the open loops, or the families at their reference point. */
    public List<Pencil> before() {
        if (problem.plants().isEmpty()) {
            return at(reference(problem));
        }
        if (isReduced()) {
            // With a dynamic controller the base holds its states too, as integrators, and is not the open loop.
            return problem.structure().order() > 0
                    ? List.of()
                    : families.stream().map(f -> new Pencil(f.base(), f.g())).toList();
        }
        return withStates(problem.plants().stream().map(Models::openLoop).toList());
    }

    private static Pencil openLoop(Plant plant) {
        return new Pencil(Dense.of(plant.a()), plant.e().map(Dense::of).orElse(null));
    }

    private static List<Pencil> withStates(List<Pencil> pencils) {
        return pencils.stream().filter(pencil -> pencil.columns() > 0).toList();
    }
}
