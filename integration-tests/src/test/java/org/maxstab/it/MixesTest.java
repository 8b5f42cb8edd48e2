package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxstab.InvalidProblemException;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;
import org.maxstab.Status;

/** Every valid mix of maximizer, inner solver and expansion proves the same optimum. */
class MixesTest {
    private static final Options OPTIONS = Options.defaults().withThreads(1);
    private static final List<String> DIRECT = List.of("support-function", "branch-and-bound", "local");
    private static final List<String> HALF_PLANE = List.of("bfgs-trisection", "bfgs-cover");
    private static final List<String> ALL_INNER = List.of("bfgs-trisection", "bfgs-cover", "level-set");

    @Test
    void fourByFourWithOneGain() {
        assertAllProve(PaperProblems.fourByFour(1), 0.838430733096, directMixes());
        assertAllProve(PaperProblems.fourByFour(1), 0.838430733096, subspaceMixes(HALF_PLANE));
    }

    @Test
    void fourByFourWhereItIsStableThroughout() {
        Problem problem = PaperProblems.fourByFour(1).withBounds(-1.5, 0);
        assertAllProve(problem, 0.838430733096, subspaceMixes(List.of("level-set")));
    }

    @Test
    @Tag("long")
    void fourByFourWithTwoGains() {
        assertAllProve(PaperProblems.fourByFour(2), 0.96623596194, directMixes());
        assertAllProve(PaperProblems.fourByFour(2), 0.96623596194, subspaceMixes(HALF_PLANE));
    }

    @Test
    @Tag("long")
    @Tag("shared")
    void turboGenerator() {
        for (List<Options> mixes : List.of(directMixes(), subspaceMixes(HALF_PLANE))) {
            assertAllProve(PaperProblems.turboGenerator(1), 0.042952750878, mixes);
            assertAllProve(PaperProblems.turboGenerator(2), 0.0721959814247, mixes);
        }
    }

    @Test
    @Tag("long")
    void twoHundredStatesFromAnUnstableStart() {
        Problem problem = startingUnstable(200, -0.2, 1.6);
        double attained = MaxStab.evaluate(
                        problem, MaxStab.solve(problem, OPTIONS).x(), OPTIONS.withInner("level-set"))
                .value();
        assertThat(attained).isPositive();
        assertAllProve(problem, attained, subspaceMixes(HALF_PLANE));
        // Without a subspace, a problem of this size calls no inner solver.
        assertAllProve(
                problem, attained, DIRECT.stream().map(OPTIONS::withMaximizer).toList());
    }

    @Test
    void theFrameworkForStableBoxesNamesTheRemedyAtAnUnstablePoint() {
        Problem problem = startingUnstable(20, -3, 1);
        for (Options mix : subspaceMixes(List.of("level-set"))) {
            assertThatThrownBy(() -> MaxStab.solve(problem, mix))
                    .isInstanceOf(InvalidProblemException.class)
                    .hasMessageContaining("stable")
                    .hasMessageContaining("level-set");
        }
    }

    @Test
    void anInvalidMixIsRefusedWithTheReason() {
        Problem problem = PaperProblems.fourByFour(1);
        for (String maximizer : DIRECT) {
            assertRefused(problem, OPTIONS.withMaximizer(maximizer).withExpansion("basic"), "expansion");
        }
        assertRefused(problem, OPTIONS.withMaximizer("support-function").withCertificate(true), "certificate");
        assertRefused(problem.withRegion(Region.UNIT_DISC), OPTIONS.withInner("bfgs-trisection"), "disc");
        assertRefused(Problem.of(PaperProblems.FOUR_BY_FOUR), OPTIONS.withMaximizer("support-function"), "bounds");
        assertRefused(
                problem.withObjective("spectral-abscissa"), OPTIONS.withMaximizer("support-function"), "curvature");
        assertRefused(problem, OPTIONS.withMaximizer("support-function").withGamma(0.01), "too small");
    }

    private static Problem startingUnstable(int n, double low, double high) {
        Problem problem = Problem.of(PaperProblems.random(n, 1, 1)).withBounds(low, high);
        assertThat(MaxStab.evaluate(problem, problem.box().orElseThrow().centre())
                        .isStable())
                .isFalse();
        return problem;
    }

    private static List<Options> directMixes() {
        List<Options> mixes = new ArrayList<>();
        for (String maximizer : DIRECT) {
            ALL_INNER.forEach(
                    inner -> mixes.add(OPTIONS.withMaximizer(maximizer).withInner(inner)));
        }
        return mixes;
    }

    /** The preset chooses who maximizes the reduced problems. */
    private static List<Options> subspaceMixes(List<String> innerSolvers) {
        List<Options> mixes = new ArrayList<>();
        for (Options.Preset preset : Options.Preset.values()) {
            Options subspace = OPTIONS.withPreset(preset).withMaximizer("subspace");
            for (String expansion : List.of("basic", "extended", "enriched")) {
                innerSolvers.forEach(
                        inner -> mixes.add(subspace.withExpansion(expansion).withInner(inner)));
            }
        }
        return mixes;
    }

    private static void assertAllProve(Problem problem, double attained, List<Options> mixes) {
        for (Options mix : mixes) {
            String name = List.of(mix.preset(), mix.maximizer(), mix.inner(), mix.expansion())
                    .toString();
            Result result = MaxStab.solve(problem, mix);
            assertThat(result.value()).as(name).isBetween(attained * (1 - 1.01e-6), attained * (1 + 1.01e-6));
            if (!result.maximizer().equals("local")) {
                assertThat(result.status()).as(name).isEqualTo(Status.OPTIMAL);
                assertThat(result.bound().orElseThrow()).as(name).isGreaterThan(attained * (1 - 1e-10));
            }
        }
    }

    private static void assertRefused(Problem problem, Options options, String reason) {
        assertThatThrownBy(() -> MaxStab.solve(problem, options))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining(reason);
    }
}
