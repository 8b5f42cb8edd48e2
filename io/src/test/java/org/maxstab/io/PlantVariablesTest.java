package org.maxstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;

/** Which variables make the plant. The rules are the same for every format, so they are shown in JSON. */
class PlantVariablesTest {
    private static final String ABC = "A: [[1, 2], [3, 4]], B: [[5], [6]], C: [[7, 8]]";

    @TempDir
    Path folder;

    @Test
    void namesAreMatchedInAnyCaseAndAsHifooHasThem() throws IOException {
        Plant plant = read("{a: [[1]], b2: [[2]], C2: [[3]], d22: [[4]], e: [[5]], TS: 0.1, b1: [[6, 7]], c1: [[8]]}");
        assertThat(plant.b()).isEqualTo(scalar(2));
        assertThat(plant.c()).isEqualTo(scalar(3));
        assertThat(plant.d()).isEqualTo(scalar(4));
        assertThat(plant.e()).contains(scalar(5));
        assertThat(plant.samplingTime()).isEqualTo(0.1);
        assertThat(plant.performance().orElseThrow().d11()).isEqualTo(Matrix.zero(1, 2));
    }

    @Test
    void unrelatedAndEmptyVariablesChangeNothing() throws IOException {
        Plant plant = read("{" + ABC + ", D: 0, E: [], dt: null, e: 'mail', opts: {a: 3}, log: [[1], [2, {}], 3]}");
        assertThat(plant.a().shape()).isEqualTo("2x2");
        assertThat(plant.e()).isEmpty();
        assertThat(plant.samplingTime()).isZero();
    }

    @Test
    void aPlantMayHaveNoStates() throws IOException {
        Plant plant = read("{A: [], B: [], C: [[]], D: [[1, 2]], dt: true}");
        assertThat(plant.b().shape()).isEqualTo("0x2");
        assertThat(plant.c().shape()).isEqualTo("1x0");
        assertThat(plant.samplingTime()).isEqualTo(-1);
    }

    @Test
    void plainListsTakeTheShapeThatFits() throws IOException {
        Plant plant = read("{sys: {A: '[1 2; 3 4]', B: [5, 6], C: [7, '8+1i']}}");
        assertThat(plant.b()).isEqualTo(Matrix.of(new double[][] {{5}, {6}}));
        assertThat(plant.c()).isEqualTo(Matrix.of(new double[][] {{7, 8}}, new double[][] {{0, 1}}));
    }

    @Test
    void theOnlyMatrixIsAAndKeepsItsSamplingTime() throws IOException {
        Plant plant = read("{M: [[1, 2], [3, 4]], n: 2, dt: 0.5}");
        assertThat(plant.a().shape()).isEqualTo("2x2");
        assertThat(plant.samplingTime()).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {F: [[1, 2]], G: [[1], [2]]}          | no variable A; found F (1x2), G (2x1)
            {A: [[1]], B: [[1]], D: [[1]]}        | no variable C to go with D; found A (1x1), B (1x1), D (1x1)
            {ABC, B1: [[1], [1]]}                 | no variable C1
            {ABC, a: [[0, 0], [0, 0]]}            | both A and a
            {ABC, B2: [[1], [1]]}                 | both B and B2
            {ABC, dt: 1, Ts: 2}                   | both dt and Ts
            {ABC, A: [[1]]}                       | both A and A
            {ABC, dt: [1, 2]}                     | one real number
            {ABC, E: 'identity'}                  | E is not a numeric matrix: it is text
            {ABC, E: {re: [[1]]}}                 | E is not a numeric matrix: it is a struct
            {ABC, InputDelay: 2}                  | delays are not supported
            {one: {ABC}, two: {ABC}}              | 2 plants
            {sys: {ABC}, Ts: 0.1}                 | Ts stands outside
            {A: [[1, 2], [3]]}                    | row 2 has 1 entry, but row 1 has 2
            {A: [[1, null], [3, 4]]}              | entry (1,2) is 'null'
            {A: [[1, NaN], [3, 4]]}               | A(1,2) is NaN
            {A: [[1]], B: [[1], [2]], C: [[1]]}   | B is 2x1 but A is 1x1
            {A: [[1, 2], [3                       | truncated
            {A: [[1]]} {A: [[2]]}                 | more follows
            """)
    void whatIsAmbiguousOrWrongIsRefused(String json, String message) {
        assertThatThrownBy(() -> read(json.replace("ABC", ABC)))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll("plant.json: ", message);
    }

    @Test
    void aFolderMixesFormats() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "1,5;2\n3;4\n");
        Files.writeString(folder.resolve("B.csv"), "5,25\n6,75\n");
        Files.writeString(folder.resolve("C.mtx"), "%%MatrixMarket matrix coordinate real general\n1 2 1\n1 2 8\n");
        Files.writeString(folder.resolve("dt.txt"), "0.1");
        Files.writeString(folder.resolve("README.md"), "words");
        Plant plant = PlantFiles.read(folder);
        assertThat(plant.b()).isEqualTo(Matrix.of(new double[][] {{5.25}, {6.75}}));
        assertThat(plant.c()).isEqualTo(Matrix.of(new double[][] {{0, 8}}));
        assertThat(plant.samplingTime()).isEqualTo(0.1);

        Files.writeString(folder.resolve("A.txt"), "0 0\n0 0\n");
        assertThatThrownBy(() -> PlantFiles.read(folder)).hasMessageContaining("would be the plant's A");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            plant: p.mat~bounds: [0, 1]        | true
            % note~---~terms:~- matrix: [1 2;~3 4] | true
            plant:~  A: [1 2~  3 4]            | true
            plant:~  A:~    1 2~    3 4        | true
            {"parameters": {}, "terms": []}    | true
            {plant: p.mat}                     | true
            {"A": [[1]], "x": {"plant": 1}}    | false
            Plant: turbine~1,2~3,4             | false
            A:~1 2~3 4                         | false
            A = [1 2; 3 4];                    | false
            """)
    void problemFilesAreToldByContent(String text, boolean expected) throws IOException {
        Path file = Files.writeString(folder.resolve("input"), text.replace('~', '\n'));
        assertThat(PlantFiles.isProblemFile(file)).isEqualTo(expected);
    }

    private Plant read(String json) throws IOException {
        return PlantFiles.read(Files.writeString(folder.resolve("plant.json"), json));
    }

    private static Matrix scalar(double value) {
        return Matrix.of(new double[][] {{value}});
    }
}
