package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.Budget;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Task;

/** The theorems of the paper, observed on its examples. */
class TheoremsTest {
    private static final Options PAPER = Options.defaults().withThreads(1).withPreset(Options.Preset.PAPER);
    private static final double ROUNDING = 1e-12;

    /** Rounding locates a smooth maximizer only to some 1e-8, so the iterates are followed down to this error. */
    private static final double CONVERGED = 1e-6;

    /** The constant of the theorem, for a box of radius 1. */
    private static final double MU = 5;

    private final Random random = new Random(5);

    @Test
    void supportFunctionsLieAboveAtStableAndUnstablePoints() {
        Problem problem = PaperProblems.fourByFour(2);
        ObjectiveFunction distance = bind(Task.of(problem, PAPER));
        double gamma = distance.capability(CurvatureBound.class)
                .orElseThrow()
                .gamma(problem.box().orElseThrow());
        List<Evaluation> points = new ArrayList<>();
        for (int k = 0; k < 150; k++) {
            points.add(distance.evaluate(random.doubles(2, -2, 2).toArray()));
        }
        assertThat(points).extracting(Evaluation::isStable).contains(true, false);
        for (Evaluation centre : points) {
            assertThat(points).allMatch(point -> {
                double[] step = point.x();
                Vectors.addScaled(step, -1, centre.x());
                double support = centre.score() * (centre.score() + 2 * Vectors.realDot(centre.gradient(), step))
                        + gamma / 2 * Vectors.realDot(step, step);
                return point.score() * point.score() <= support + ROUNDING;
            });
        }
    }

    @Test
    void reducedDistancesFallMonotonicallyAndInterpolateWithTheirGradients() {
        Problem problem = Problem.of(PaperProblems.random(30, 2, 1)).withBounds(-1, 1);
        Task task = Task.of(problem, PAPER.withMaximizer("subspace"));
        ObjectiveFunction full = bind(task);
        Subspace subspace = subspaceOf(full, task);
        List<double[]> probes = List.of(new double[] {0.05, 0}, new double[] {-0.1, 0.1}, new double[] {0.9, -1});
        double[] above = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        List<Evaluation> sites = new ArrayList<>();
        for (double reach : new double[] {0.02, 1, 0.1, 1, 0.05}) {
            Subspace.Site site =
                    subspace.evaluate(random.doubles(2, -reach, reach).toArray(), null, task.budget());
            subspace.add(site.vectors().subList(0, 1));
            sites.add(full.evaluate(site.evaluation().x()));
            ObjectiveFunction reduced = subspace.reduced();
            for (int k = 0; k < probes.size(); k++) {
                double value = reduced.evaluate(probes.get(k)).score();
                assertThat(value).isBetween(full.evaluate(probes.get(k)).score() - ROUNDING, above[k] + 1e-9);
                above[k] = value;
            }
            for (Evaluation exact : sites) {
                Evaluation model = reduced.evaluate(exact.x());
                assertThat(model.score()).isCloseTo(exact.score(), within(1e-9));
                if (exact.isStable()) {
                    assertThat(model.gradient()).containsExactly(exact.gradient(), within(1e-5));
                    assertThat(model.z().orElseThrow().re()).isZero();
                }
            }
        }
        assertThat(sites).extracting(Evaluation::isStable).contains(true, false);
        full.close();
    }

    @Test
    void theBasicExpansionConvergesSuperlinearlyInOneParameter() {
        assertSuperlinear(Problem.of(PaperProblems.random(30, 1, 3)).withBounds(-1, 1), "basic");
    }

    @Test
    void theExtendedExpansionConvergesSuperlinearlyInTwoParameters() {
        assertSuperlinear(Problem.of(PaperProblems.random(30, 2, 3)).withBounds(-1, 1), "extended");
    }

    /** Each error must be at most mu times the product of the two before it, which no linear rate keeps up. */
    private static void assertSuperlinear(Problem problem, String expansion) {
        Result smooth = MaxStab.solve(problem, Options.defaults().withThreads(1).withRelativeTolerance(0.5));
        assertThat(Vectors.norm(smooth.design().gradient())).isLessThan(1e-6);
        List<Double> errors = errors(problem, expansion, smooth.x());

        int last = errors.size() - 1;
        assertThat(errors.get(last)).isLessThan(CONVERGED);
        assertThat(errors.get(last) / errors.get(last - 1)).isLessThan(0.01);
        for (int k = 2; k <= last; k++) {
            double before = errors.get(k - 1);
            assertThat(errors.get(k)).isLessThan(MU * before * Math.max(before, errors.get(k - 2)));
        }
    }

    /** Runs the published loop on exact evaluations, and returns the distance of each iterate from the maximizer. */
    private static List<Double> errors(Problem problem, String expansion, double[] maximizer) {
        Box box = problem.box().orElseThrow();
        // Branch and bound polishes its best point, so a loose proof still gives an exact iterate.
        Task task = Task.of(problem, PAPER.withInner("bfgs-cover").withRelativeTolerance(1e-2));
        Options reducedOptions = task.options().withPreset(Options.Preset.FAST).withMaximizer("branch-and-bound");
        ExpansionStrategy strategy = task.options().plugins().named(ExpansionStrategy.class, expansion);
        ObjectiveFunction full = bind(task);
        Subspace subspace = subspaceOf(full, task);
        List<Double> errors = new ArrayList<>();
        Optional<double[]> previous = Optional.empty();
        double[] x = box.centre();
        do {
            Subspace.Site site = subspace.evaluate(x, null, task.budget());
            subspace.add(strategy.directions(new Iterate(site, previous, box, subspace, task.budget())));
            previous = Optional.of(x);
            Search search = Search.of(subspace.reduced(), box, reducedOptions);
            x = search.chooseMaximizer().maximize(search).best().x();
            double[] error = x.clone();
            Vectors.addScaled(error, -1, maximizer);
            errors.add(Vectors.norm(error));
        } while (errors.get(errors.size() - 1) >= CONVERGED && errors.size() < 12);
        full.close();
        return errors;
    }

    private record Iterate(Subspace.Site site, Optional<double[]> previous, Box box, Subspace subspace, Budget budget)
            implements ExpansionStrategy.Request {
        @Override
        public Subspace.Site siteAt(double[] x) {
            return subspace.evaluate(x, null, budget);
        }
    }

    private static Subspace subspaceOf(ObjectiveFunction full, Task task) {
        Search search = Search.of(full, task.problem().box().orElseThrow(), task.options());
        return full.capability(Reducible.class).orElseThrow().newSubspace(search);
    }

    private static ObjectiveFunction bind(Task task) {
        return task.options().plugins().named(Objective.class, "distance").bind(task);
    }
}
