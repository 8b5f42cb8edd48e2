package org.maxstab.io.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.io.ProblemFile;

class ProblemFileTest {
    private static final String PLANT = "plant: {A: [-1 2; 0 -3], B: [1 0; 0 1], C: [1 0; 0 1]}\n";
    private static final String TERMS = "parameters: [x]\nterms: [{coefficient: x, matrix: [1 0; 0 1]}]\n";
    private static final Matrix SQUARE = Matrix.of(new double[][] {{1, 2}, {3, 4}});

    @TempDir
    Path folder;

    private Path save(String text) throws IOException {
        return Files.writeString(folder.resolve("p.yaml"), text);
    }

    private Problem problem(String text) throws IOException {
        return ProblemFile.read(save(text)).problem();
    }

    private Problem problem(String text, Setting flag, String... values) throws IOException {
        Statement statement = Statement.read(List.of(save(text)), note -> {});
        List<Value> given =
                List.of(values).stream().map(value -> Value.ofFlag(flag, value)).toList();
        return statement.problem(statement.settings().overriddenBy(new Settings(Map.of(flag, given))));
    }

    @ParameterizedTest
    @CsvSource({"'', 0", "'D11: 0', 0", "'D11: [0; 5]', 5"})
    void termsTakeAPerformanceChannel(String feedthrough, double last) throws IOException {
        Family.Channel channel = problem(TERMS + "B1: [1; 0]\nC1: [1 2; 3 4]\n" + feedthrough)
                .families()
                .get(0)
                .performance()
                .orElseThrow();

        assertThat(channel.c1()).isEqualTo(SQUARE);
        assertThat(channel.d11()).isEqualTo(Matrix.of(new double[][] {{0}, {last}}));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "B1: [1; 0] | is missing",
                "B1: [1 0]~C1: [1 0] | B1 is 1x2 but A0 is 2x2",
                "B1: [1; 0]~C1: [1 2; 3 4]~D11: 5 | D11 is 1x1"
            })
    void aChannelThatDoesNotFitIsRefused(String channel, String cause) {
        assertThatThrownBy(() -> problem(TERMS + channel.replace('~', '\n'))).hasMessageContainingAll("p.yaml", cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[1 2; 3 4]",
                "[1, 2; 3, 4]",
                "[1,2;3,4]",
                "[1\t2;\t3\t4]",
                "[1 2\n    3 4]",
                "[1, 2  # it's a row\n    3, 4]",
                "[1 2;\n    3 4;\n    ]",
                "'[1 2; 3 4]'",
                "1 2; 3 4",
                "[[1, 2], [3, 4]]",
                "[[1 2], [3 4]]",
                "[['1', \"2\"], [3.0, 0.4D1]]",
                "\n    - [1, 2]\n    - [3, 4]",
                "\n    - 1 2\n    - 3 4",
                "\n    - - 1\n      - 2\n    - - 3\n      - 4",
                "\n    1 2\n    3 4",
                "|\n    1 2\n    3 4",
                ">\n    1 2\n    3 4",
                "data/2x2.csv",
                "{file: data/both.json, variable: M}"
            })
    void everyFormOfAMatrixReadsTheSame(String matrix) throws IOException {
        Files.createDirectory(folder.resolve("data"));
        Files.writeString(folder.resolve("data/2x2.csv"), "1,2\n3,4\n");
        Files.writeString(folder.resolve("data/both.json"), "{\"L\": [[0]], \"M\": [[1, 2], [3, 4]]}");
        assertThat(problem("# \uD83D\uDE00\nplant:\n  A: " + matrix + "\n")
                        .plants()
                        .get(0)
                        .a())
                .isEqualTo(SQUARE);
    }

    @Test
    void readsComplexEntriesAndWindowsText() throws IOException {
        Path file = folder.resolve("p.yaml");
        Files.write(file, "\uFEFFPlant:\r\n  a: [1+2i 0;\r\n   0 -3i]\r\n".getBytes(StandardCharsets.UTF_16LE));
        Matrix a = ProblemFile.read(file).problem().plants().get(0).a();
        assertThat(List.of(a.get(0, 0), a.get(1, 1))).containsExactly(new Complex(1, 2), new Complex(0, -3));
    }

    @Test
    void parametersNameEntriesAndRanges() throws IOException {
        Problem problem = problem(
                PLANT + "parameters:\n  <script>: {entry: [2, 1], range: [-1, 2]}\n  k: {entry: '1,1', range: 0:5}\n");
        assertThat(problem.parameters()).containsExactly("<script>", "k");
        assertThat(problem.box()).contains(Box.of(new double[] {-1, 0}, new double[] {2, 5}));
        assertThat(problem.gain(new double[] {7, 8})).contains(Matrix.of(new double[][] {{8, 0}, {7, 0}}));
    }

    @Test
    void aComplexGainHasTwoParameters() throws IOException {
        Problem problem = problem(PLANT
                + "complex: yes\nparameters:\n- {name: k, entry: [1, 2], range: [0, 1], imaginary-range: [2, 3]}");
        assertThat(problem.parameters()).containsExactly("Re k", "Im k");
        assertThat(problem.box()).contains(Box.of(new double[] {0, 2}, new double[] {1, 3}));
    }

    @Test
    void flagsOverrideTheFile() throws IOException {
        String file = PLANT + "parameters:\n  a: {entry: [1, 1], range: [0, 1]}\n  b: {entry: [2, 2], range: [2, 3]}\n";
        assertThat(problem(file, Setting.BOUNDS, "-4:4").box()).contains(Box.cube(2, -4, 4));
        for (Problem second : List.of(problem(file, Setting.FREE, "2,2"), problem(file, Setting.FIX, "1,1=9"))) {
            assertThat(second.parameters()).containsExactly("b");
            assertThat(second.box()).contains(Box.cube(1, 2, 3));
        }
        assertThatThrownBy(() -> problem(file, Setting.FREE, "2,2", "1,2")).hasMessageContaining("K(1,2) has no range");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "free: [[1, 2]]\ntie: [[[1, 1], [2, 2]]]\nfix: [{entry: [2, 1], value: 0.5}]\nbounds: [[-1, 1], [-1, 1]]",
                "free: [1, 2]\ntie: [[1, 1], [2, 2]]\nfix: {entry: [2, 1], value: 0.5}\nbounds: [-1, 1]",
                "free: 1,2\ntie: 1,1:2,2\nfix: 2,1=0.5\nbounds: -1:1",
                "free: ['1,2']\ntie:\n- 1,1:2,2\nfix:\n- 2,1=0.5\nbounds: ['-1:1', '-1:1']"
            })
    void structureIsWrittenAsListsOrAsFlags(String structure) throws IOException {
        Problem problem = problem(PLANT + structure);
        assertThat(problem.gain(new double[] {3, 4})).contains(Matrix.of(new double[][] {{4, 3}, {0.5, 4}}));
        assertThat(problem.box()).contains(Box.cube(2, -1, 1));
    }

    @Test
    void holdsAnyOption() throws IOException {
        ProblemFile file = ProblemFile.read(save(PLANT + """
                objective: pseudospectral-abscissa
                epsilon: 1e-2
                discrete: true
                order: 1
                maximizer: local
                preset: paper
                rtol: 1.0e-4
                time-limit: 1.5
                threads: 3
                seed: -7
                start: [1, 2]
                """));
        Options options = file.options();
        assertThat(file.problem().objective()).isEqualTo("pseudospectral-abscissa");
        assertThat(file.problem().epsilon()).hasValue(0.01);
        assertThat(file.problem().region()).isEqualTo(Region.UNIT_DISC);
        assertThat(file.problem().dimension()).isEqualTo(9);
        assertThat(options.maximizer()).contains("local");
        assertThat(options.preset()).isEqualTo(Options.Preset.PAPER);
        assertThat(options.relativeTolerance()).isEqualTo(1e-4);
        assertThat(options.timeLimit()).isEqualTo(Duration.ofMillis(1500));
        assertThat(options.threads()).isEqualTo(3);
        assertThat(options.seed()).isEqualTo(-7);
        assertThat(options.start().orElseThrow()).containsExactly(1, 2);
    }

    @Test
    void termsMakeAFamily() throws IOException {
        Problem problem = problem("""
                parameters: {t: [0, pi], gain <1>: [1, 2]}
                E: [2 0; 0 2]
                terms:
                - {coefficient: -cos(t)^2, matrix: [1 2; 3 4]}
                - {coefficient: gain <1>, left: [1; 0], right: [0 1]}
                """);
        Family family = problem.families().get(0);
        double[] x = {Math.PI / 3, 1.5};
        assertThat(problem.box().orElseThrow().upper(0)).isEqualTo(Math.PI);
        assertThat(family.base()).isEqualTo(Matrix.zero(2, 2));
        assertThat(family.e()).isPresent();
        assertThat(family.terms().get(0).left()).isEqualTo(SQUARE);
        assertThat(family.terms().get(0).coefficient().value(x)).isCloseTo(-0.25, within(1e-15));
        assertThat(family.terms().get(1).coefficient().value(x)).isEqualTo(1.5);
    }

    @Test
    void plantsMayShareMatricesThroughAnchors() throws IOException {
        Problem problem = problem("plants:\n- &p {A: -1, B: 2, C: 3}\n- {<<: *p, A: -5}\n");
        assertThat(problem.plants().get(1).a().get(0, 0).re()).isEqualTo(-5);
        assertThat(problem.plants().get(1).b())
                .isEqualTo(problem.plants().get(0).b());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    bonuds: [0, 1]                 | line 2: unknown key 'bonuds'; the nearest known key is 'bounds'
                    time_limit: 5                  | the nearest known key is 'time-limit'
                    parameters: {k: {rang: 0:1}}   | the nearest known key is 'range'
                    rtol: 1~rtol: 2                | line 3: duplicate key 'rtol', first given on line 2
                    rtol: 1~RTOL: 2                | duplicate key 'RTOL'
                    format: 2~novelty: 1           | it needs a newer maxstab
                    bounds: [2, 1]                 | line 2, bounds: the range 2:1 has LO > HI
                    bounds: [0, .inf]              | expected a finite number, but found '.inf'
                    bounds: [[0, 1], [0, 1]]       | 2 ranges for 4 parameters
                    bounds: [0,5, 1,5]             | expected [LO, HI]
                    rtol: 0,01                     | a decimal point, not a comma
                    rtol:                          | line 2, rtol: the value is missing
                    threads: 1.5                   | expected a whole number
                    free: [0, 1]                   | count from 1
                    parameters: {k: [0, 1]}        | names 1 parameters, but 4 entries
                    parameters: [k, k]             | two parameters are named 'k'
                    terms: []                      | the file has 'plant' too
                    dt: 0.1                        | it belongs to a plant
                    seed: 1~---~seed: 2            | line 3: a second YAML document
                    seed: [1                       | not valid YAML
                    seed: &a [*a]                  | no complete anchor
                    """)
    void aMistakeIsNamedWithItsPlace(String lines, String message) {
        assertThatThrownBy(() -> ProblemFile.read(save(PLANT + lines.replace('~', '\n'))))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("p.yaml")
                .hasMessageContaining(message);
    }

    @Test
    void badMatricesAndFormulasAreNamed() {
        assertThatThrownBy(() -> problem("plant:\n  A: [1 2; 3]")).hasMessageContaining("line 2, A");
        assertThatThrownBy(() -> problem("plant:\n  A: [[1, 2], [], [3, 4]]")).hasMessageContaining("a row is empty");
        assertThatThrownBy(() -> problem("plant:\n  A: none.csv")).hasMessageContainingAll("line 2, A", "none.csv");
        assertThatThrownBy(() -> problem("parameters: {t: [-1, 1]}\nterms: [{coefficient: log(t), matrix: 1}]"))
                .hasMessageContaining("log(t)");
        assertThatThrownBy(() -> problem("parameters: [t]\nA0: [1 0; 0 1]\nterms:\n- {coefficient: t, matrix: 1}"))
                .hasMessageContainingAll("line 4", "1x1", "2x2");
    }

    @Test
    void inputPastTheLimitsIsRefused() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [1, 1]\n");
        for (int k = 1; k < 40; k++) {
            bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(k, k, k - 1, k - 1));
        }
        assertThatThrownBy(() -> problem(bomb.toString())).hasMessageContaining("the aliases stand for more than");
        assertThatThrownBy(() -> problem("plant: " + "[".repeat(500_000))).hasMessageContaining("nested more than");
        assertThatThrownBy(() -> problem("plant:\n" + "- ".repeat(500_000))).hasMessageContaining("nested more than");
        assertThatThrownBy(() -> problem("A: [" + "1,".repeat(YamlTree.MAX_NODES) + "]"))
                .hasMessageContaining("over 200000 values");
        assertThatThrownBy(() -> problem(PLANT + "free: [" + "[1,1],".repeat(1001) + "]"))
                .hasMessageContaining("from 1 to 1000");
        assertThatThrownBy(() -> problem("format: " + "1".repeat(100_000))).hasMessageContaining("a whole number");
        assertThatThrownBy(() -> problem("#".repeat(YamlTree.MAX_CHARACTERS + 1)))
                .hasMessageContaining("files of their own");
    }
}
