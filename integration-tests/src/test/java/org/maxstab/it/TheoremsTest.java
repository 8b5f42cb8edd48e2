package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.linalg.Vectors;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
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

    private final Random random = new Random(5);

    @Test
    void supportFunctionsLieAboveAtStableAndUnstablePoints() {
        Problem problem = PaperProblems.fourByFour(2);
        ObjectiveFunction distance = bind(Task.of(problem, PAPER));
        double gamma = distance.capability(CurvatureBound.class).orElseThrow().gamma(problem.box().orElseThrow());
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
        Box box = problem.box().orElseThrow();
        Task task = Task.of(problem, PAPER.withMaximizer("subspace"));
        ObjectiveFunction full = bind(task);
        Subspace subspace = full.capability(Reducible.class).orElseThrow().newSubspace(Search.of(full, box, task.options()));
        List<double[]> probes = List.of(new double[] {0.05, 0}, new double[] {-0.1, 0.1}, new double[] {0.9, -1});
        double[] above = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        List<Evaluation> sites = new ArrayList<>();
        for (double reach : new double[] {0.02, 1, 0.1, 1, 0.05}) {
            Subspace.Site site = subspace.evaluate(random.doubles(2, -reach, reach).toArray(), null, task.budget());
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

    private static ObjectiveFunction bind(Task task) {
        return task.options().plugins().named(Objective.class, "distance").bind(task);
    }
}
