package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;

/** The paper's small results, to the digits that it prints, by its own method. */
class PaperResultsTest {
    private static final Options PAPER = Options.defaults().withThreads(1).withPreset(Options.Preset.PAPER);

    @Test
    void fourByFourWithOneGain() {
        Problem problem = PaperProblems.fourByFour(1);
        assertThat(MaxStab.evaluate(problem, new double[1]).value()).isCloseTo(0.2063, within(5e-5));
        // The paper prints 0.8385; SciPy attains 0.83843073 and bounds it by 0.83843151.
        Result result = solve(problem, 63, 0.83843073, 1e-6);
        assertThat(result.x()[0]).isCloseTo(-0.9025, within(5e-5));
    }

    @Test
    void fourByFourWithTwoGainsBeatsThePrintedPoint() {
        Problem problem = PaperProblems.fourByFour(2);
        assertThat(MaxStab.evaluate(problem, new double[] {-1.4489, 0.5353}).value())
                .isCloseTo(0.9654, within(1e-4));
        Result result = solve(problem, 64, 0.96623596, 1e-6);
        assertThat(result.x()).containsExactly(new double[] {-1.41951, 0.50367}, within(1e-3));
    }

    @Test
    @Tag("shared")
    void turboGenerator() {
        assertThat(MaxStab.evaluate(PaperProblems.turboGenerator(1), new double[1])
                        .value())
                .isCloseTo(0.0077, within(5e-5));
        assertThat(solve(PaperProblems.turboGenerator(1), 137, 0.0430, 5e-5).x()[0])
                .isCloseTo(-0.3990, within(5e-5));
        assertThat(solve(PaperProblems.turboGenerator(2), 291, 0.0722, 5e-5).x())
                .containsExactly(new double[] {-0.1847, -0.1644}, within(1e-3));
    }

    private static Result solve(Problem problem, double gamma, double value, double precision) {
        Result result = MaxStab.solve(problem, PAPER);
        assertThat(result.maximizer()).isEqualTo("support-function");
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.trace().get(0).gamma()).isCloseTo(gamma, within(0.5));
        assertThat(result.value()).isCloseTo(value, within(precision));
        return result;
    }
}
