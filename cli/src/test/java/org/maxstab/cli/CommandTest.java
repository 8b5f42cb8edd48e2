package org.maxstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.maxstab.cli.Run.DAMPER;
import static org.maxstab.cli.Run.PLANT;
import static org.maxstab.cli.Run.PROBLEM;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.io.problem.Setting;
import tools.jackson.databind.JsonNode;

/** The expected values are the paper's, or those of scalar plants, whose distance is -(a + bkc). */
class CommandTest {
    @TempDir
    Path folder;

    private Path scalar(String name, double a, double b) throws IOException {
        return Files.writeString(folder.resolve(name), "{\"A\": [[" + a + "]], \"B\": [[" + b + "]], \"C\": [[1]]}");
    }

    @Test
    void solvesTheFirstExample() {
        JsonNode result = Run.of("solve", PROBLEM, "--json").json();
        assertThat(result.get("format").asInt()).isEqualTo(1);
        assertThat(result.get("objective").asString()).isEqualTo("distance");
        assertThat(result.get("status").asString()).isEqualTo("optimal");
        assertThat(result.get("value").asDouble()).isCloseTo(0.96623596, within(1e-6));
        assertThat(result.get("bound").asDouble()).isBetween(0.96623596, 0.96623596 + 1e-6);
        assertThat(result.at("/x/0").asDouble()).isCloseTo(-1.41951, within(1e-3));
        assertThat(result.at("/K/1/1")).isEqualTo(result.at("/x/1"));
        assertThat(result.at("/controller/d")).isEqualTo(result.get("K"));
        assertThat(result.get("stable").asBoolean()).isTrue();
        assertThat(result.at("/z/re").asDouble()).isZero();
        assertThat(result.propertyNames()).contains("fullEvaluations", "subspaceDimension", "seconds");
    }

    @Test
    void theSummaryGivesBothValuesTheGapAndTheEdge() {
        Run inside = Run.of("solve", PLANT, "--free 1,1 --bounds -5:5");
        assertThat(inside.out())
                .startsWith("optimal")
                .containsPattern("open loop +0.20626556")
                .containsPattern("achieved +0.83843")
                .contains("proved gap", "-0.9024")
                .doesNotContain("edge");
        assertThat(Run.of("solve", PLANT, "--free 1,1 --bounds=-0.5:5").out()).contains("edge of the box, in K(1,1)");
    }

    @Test
    void evaluatesAtZeroOrAtAPoint() {
        JsonNode open = Run.of("eval", PLANT, "--json").json();
        assertThat(open.get("value").asDouble()).isCloseTo(0.2063, within(5e-5));
        assertThat(open.has("status")).isFalse();
        assertThat(open.get("bound").isNull()).isTrue();
        assertThat(Run.of("eval", PROBLEM, "--at=-1.4489,0.5353 --json").value())
                .isCloseTo(0.9654, within(1e-4));
        assertThat(Run.of("eval", PLANT, "--at -1.4489,0,0,0.5353 --json").value())
                .isCloseTo(0.9654, within(1e-4));
        assertThat(Run.of("eval", PROBLEM, "--at=6,0").out()).contains("unstable", "outside the ranges");
    }

    @Test
    void theOpenLoopOfAHugeGainCanBeEvaluated() throws IOException {
        Path wide = Files.writeString(
                folder.resolve("p.yaml"),
                "plant: {A: -2, B: [" + "1 ".repeat(200) + "], C: [" + "1;".repeat(200) + "]}");
        assertThat(Run.of("eval", wide, "--json").value()).isCloseTo(2, within(1e-12));
    }

    @Test
    void severalPlantsShareOneGain() throws IOException {
        JsonNode result = Run.of("solve", scalar("p.json", -1, 1), scalar("q.json", -3, -1), "--bounds=-4:4 --json")
                .json();
        assertThat(result.get("value").asDouble()).isCloseTo(2, within(1e-5));
        assertThat(result.at("/x/0").asDouble()).isCloseTo(-1, within(1e-5));
    }

    @Test
    void aBoxWithNoStablePointEndsWithStatusThree() throws IOException {
        Run run = Run.of("solve", scalar("p.json", 2, 1), "--bounds=-1:1 --json");
        assertThat(run.status()).isEqualTo(3);
        assertThat(Run.JSON.readTree(run.out()).get("status").asString()).isEqualTo("no-stable-point");
    }

    @Test
    void withoutBoundsTheSearchIsLocal() {
        JsonNode result = Run.of("solve", PLANT, "--free 1,1 --json").json();
        assertThat(result.get("status").asString()).isEqualTo("local");
        assertThat(result.get("bound").isNull()).isTrue();
    }

    @Test
    void otherObjectivesKeepTheirNaturalSign() throws IOException {
        Path stable = scalar("p.json", -0.25, 1);
        assertThat(Run.of("eval", stable, "--objective hinf --json").value()).isCloseTo(4, within(1e-9));
        assertThat(Run.of("eval", stable, "--objective pseudospectral-abscissa --epsilon 0.1 --json")
                        .value())
                .isCloseTo(-0.15, within(1e-9));
        assertThat(Run.of("eval", stable, "--objective spectral-abscissa --discrete --json")
                        .value())
                .isCloseTo(0.25, within(1e-9));
        assertThat(Run.of("eval", scalar("q.json", 1, 1), "--objective hinf --json")
                        .json()
                        .get("value")
                        .isNull())
                .isTrue();
    }

    @Test
    void structureShowsInTheGainAndTheController() throws IOException {
        assertThat(Run.of("eval", PLANT, "--tie=1,1:2,2 --fix=1,2=-0.5 --at=2,3 --json")
                        .json()
                        .get("K"))
                .hasToString("[[2.0,-0.5],[3.0,2.0]]");
        Path plant = scalar("p.json", -1, 1);
        JsonNode complex = Run.of("eval", plant, "--complex --at=-1,2 --json").json();
        assertThat(complex.get("K")).hasToString("[[{\"re\":-1.0,\"im\":2.0}]]");
        assertThat(complex.at("/gradient/0").asDouble()).isCloseTo(-1, within(1e-9));
        assertThat(Run.of("eval", plant, "--order 1 --at=1,2,3,4 --json").json().get("controller"))
                .hasToString("{\"a\":[[4.0]],\"b\":[[3.0]],\"c\":[[2.0]],\"d\":[[1.0]]}");
    }

    @Test
    void oneFileServesEveryCommandAndObjective() throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.yaml"),
                "objective: pseudospectral-abscissa\nepsilon: 0.5\nrtol: 0.1\nout: r.json\njson: true\n");
        Path plant = scalar("p.json", -2, 1);
        assertThat(Run.of("eval", file, plant).value()).isCloseTo(-1.5, within(1e-9));
        assertThat(Run.of("eval", file, plant, "--objective distance").value()).isCloseTo(2, within(1e-9));
        assertThat(Run.of("eval", file, plant, "--json=false").out()).startsWith("Pseudospectral abscissa");
        assertThat(folder.resolve("r.json")).doesNotExist();
        Run.of("solve", file, plant, "--bounds=0:1").json();
        assertThat(folder.resolve("r.json")).exists();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    solve | --bounds 5:-5                      | --bounds: the range 5:-5 has LO > HI
                    solve | --bounds=0:NaN                     | expected a finite number
                    solve | --bounds=5                         | expected LO:HI
                    solve | --bounds=0:1 --bounds=0:1          | 2 ranges for 4 parameters
                    solve | --free 3,1                         | K(3,1) does not exist: K is 2x2
                    solve | --fix 1,1                          | expected ROW,COL=VALUE
                    solve | --objective norm                   | unknown objective 'norm'; known: distance, hinf
                    solve | --maximizer best                   | branch-and-bound
                    solve | --maximizer local --inner none     | unknown inner solver 'none'
                    solve | --maximizer local --expansion none | unknown expansion 'none'
                    solve | --preset mine                      | unknown preset
                    solve | --epsilon 0.1                      | --epsilon has no effect with the objective distance
                    solve | --objective hinf --inner level-set | --inner has no effect with the objective hinf
                    solve | --at=1,2,3,4                       | --at has no effect with solve
                    solve | --time-limit -1                    | must not be negative
                    solve | --threads 0                        | --threads: threads is 0
                    solve | --bouds=0:1                        | did you mean --bounds
                    eval  | --rtol 1e-3                        | --rtol has no effect with eval
                    eval  | --at=1,2                           | 2 values, but there are 4 parameters
                    eval  | no-such-file.mat                   | no-such-file.mat
                    """)
    void badInputEndsWithStatusTwoAndOneLine(String command, String arguments, String message) {
        Run.of(command, PLANT, arguments).assertRefused(message);
    }

    @Test
    void inputsThatDoNotFitTogetherAreRefused() {
        Run.of("solve", DAMPER, "--order 1").assertRefused("--order", "given by terms");
        Run.of("solve", PROBLEM, "--order 1").assertRefused("--order", "states are unused");
        Run.of("solve", DAMPER, PLANT).assertRefused("cannot share a controller");
        Run.of("solve", DAMPER, PROBLEM).assertRefused("both problem files");
    }

    @Test
    void failuresAreExplainedWithoutAStackTrace() {
        assertThat(Main.explanation(new OutOfMemoryError())).contains("out of memory", "JAVA_OPTS=-Xmx");
        Run overflow = Run.of("eval", PROBLEM, "--at=1e308,1e308");
        assertThat(overflow.status()).isNotZero();
        assertThat(overflow.err()).contains("overflow").hasLineCount(1);
    }

    @Test
    void helpAndManualNameEveryOption() throws IOException {
        String help = Run.of("solve --help").out() + Run.of("eval -h").out();
        String manual = Files.readString(Run.ROOT.resolve("docs/cli.md"));
        for (Setting setting : Setting.values()) {
            assertThat(help).contains(setting.flag());
            assertThat(manual).contains("`" + setting.flag());
        }
        assertThat(Run.of("eval --help").out()).doesNotContain("--rtol");
        assertThat(Run.of("--help").out()).contains("solve", "eval", "verify", "plugins");
        assertThat(Run.of("--version").out()).startsWith("maxstab ");
        assertThat(Run.of().status()).isEqualTo(2);
    }

    @Test
    void aVariableThatIsPassedOverIsAmongTheNotes(@TempDir Path place) throws IOException {
        Path plant = Files.writeString(place.resolve("plant.json"), "{\"A\": [[-1, 0], [0, -2]], \"e\": 3}");
        assertThat(Run.of("eval", plant, "--json").json().get("notes").toString())
                .contains("passed over e");
    }
}
