package org.maxstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Real models and hostile files on which a wrong claim is easily made. The values are from closed forms or SciPy. */
@Tag("shared")
class HardInputsTest {
    private static final Path FOLDER = Path.of(System.getProperty("maxstab.shared"), "faults");
    private static final String TIED = "--free 1,1 --tie 1,1:1,2:2,1:2,2";

    private static Run run(String command) {
        return Run.of(Arrays.stream(command.replace("TIED", TIED).split(" "))
                .map(word -> word.matches(".*\\.(json|mat)") ? FOLDER.resolve(word) : word)
                .toArray());
    }

    private static JsonNode result(String command) {
        return Run.JSON.readTree(run(command + " --json").out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
eval convection.json --objective hinf | 0.9429024235 | 1e-10
eval convection.json --objective spectral-abscissa | -0.2002597057 | 1e-10
eval convection.json | 0 | 1e-13
solve six-lags.json --objective spectral-abscissa --bounds=-2:1.5 | -1000 | 1e-3
solve unstable-delay.json --objective spectral-abscissa --bounds=-1e5:1e5 | -998.9275 | 1e-3
solve lag-delay.json --objective spectral-abscissa | -1000.9266 | 1e-3
eval pade3.json --objective spectral-abscissa | -3677.814645 | 1e-6
eval feedthrough.json TIED --at=156708956.10631412 | 0.1564666282821353 | 5e-14
solve sparse-discrete.mat --objective pseudospectral-abscissa --epsilon 3e-8 --bounds=-1e5:1e5 | 0.885289 | 1e-6
eval packed-abcd.mat | 0.1498766836 | 1e-10
eval suitesparse-problem.mat --objective spectral-abscissa | -0.1994044281 | 1e-10
""")
    void aStableLoopHasItsValue(String command, double value, double tolerance) {
        JsonNode result = result(command);
        assertThat(result.get("value").asDouble()).isCloseTo(value, within(tolerance));
        assertThat(result.get("stable").asBoolean() && result.get("confirmed").asBoolean())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
solve fixed-zero-pole.json --objective hinf --bounds=-10:0 | no-stable-point
solve drive-train.json --objective hinf --bounds=-1:1 | no-stable-point
solve never-stable.mat --bounds=-1:1 | no-stable-point
solve never-stable.mat --bounds=-1:1 --time-limit 0.05 | no-stable-point, or stopped
eval drive-train.json --objective hinf | none
eval narrow-filter.json --objective hinf | none
eval octave-crlf.mat | none
""")
    void anUnstableLoopIsNotCalledStable(String command, String statuses) {
        JsonNode result = result(command);
        assertThat(result.get("stable").asBoolean()).isFalse();
        assertThat(statuses).contains(result.path("status").asString("none"));
        assertThat(result.get("confirmed").asBoolean() || statuses.endsWith("stopped"))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve companion.json --bounds=-3:2", "solve ../plants/EB6.mat --bounds=-10:10"})
    void aFloorAboveTheValueExcusesNoGap(String command) {
        JsonNode result = result(command);
        assertThat(result.get("status").asString()).isEqualTo("stopped");
        assertThat(result.get("notes").toString()).contains("No optimum is claimed", "balance the model");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve stiff-mass.json --objective hinf --bounds=-5:5",
                "solve well-posed.json TIED --bounds=-1e6:0"
            })
    void theGapCloses(String command) {
        JsonNode result = result(command);
        assertThat(result.get("status").asString()).isEqualTo("optimal");
        assertThat(result.get("bound").asDouble()).isCloseTo(result.get("value").asDouble(), withinPercentage(2e-4));
    }

    @Test
    void aHugeBoxIsNoWorseThanNoFeedback() {
        JsonNode result = result(
                "solve ../plants/mengi_4x4.mat --free 1,1 --free 2,2 --bounds=-1e16:1 --threads 1 --time-limit 0.6");
        assertThat(result.get("status").asString()).isEqualTo("stopped");
        assertThat(result.get("value").asDouble()).isGreaterThan(0.20626556);
    }

    @Test
    void aRingHasItsRadius() {
        assertThat(result("solve ring.json --objective pseudospectral-abscissa --epsilon 0.01 --bounds=-5:5")
                        .get("value")
                        .asDouble())
                .isCloseTo(1.01, within(1e-9));
    }

    @Test
    void onlyTheKnownDigitsArePrinted() {
        assertThat(run("eval butter8-discrete.json --objective hinf").out()).contains("value  1 +/- 0.00");
        assertThat(run("eval pade3.json --objective spectral-abscissa").out())
                .contains("-3677.814645")
                .doesNotContain("Note");
    }

    @Test
    void anAmbiguousOrDamagedFileIsRefused() {
        run("eval workspace-damper.mat --objective hinf").assertRefused("the number d may be");
        run("eval bad-checksum.mat").assertRefused("Fletcher-32");
    }
}
