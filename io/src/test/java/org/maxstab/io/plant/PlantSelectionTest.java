package org.maxstab.io.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.io.PlantFiles;

/** Packed and nested matrices are found, and nothing that could be part of the plant is passed over in silence. */
class PlantSelectionTest {
    private static final Map<String, String> SHORTHANDS = Map.of(
            "@ABC", "A: '[1 2; 3 4]', B: [5, 6], C: [7, 8]",
            "@A,", "A: '[1 2; 3 4]',",
            "@2x2", "'[2 0; 0 2]'",
            "@packed", "'[1 2 5; 3 4 6; 7 8 9]'");

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {ABCD: @packed, nx: 2, xuyName: 'x1'}                | {@ABC, D: 9}          |
            {lin: {abcd: @packed, nx: [2], Ts: 1}, log: @2x2}    | {@ABC, D: 9, dt: 1}   |
            {@A, D: 9, ABCD: @packed, nx: 2}                     | {@ABC, D: 9}          |
            {S: '[1 2 3i; 4 5 6]', nx: 1}                        | {A: 1, B: '[2 3i]', C: 4, D: '[5 6]'} |
            {ABCD: @2x2, nx: 2}                                  | {A: @2x2}             |
            {J: @2x2, nx: 2}                                     | {A: @2x2}             |
            {P: {@A, aux: {B: [5, 6], C: [7, 8], E: @2x2}}}      | {@ABC, E: @2x2}       |
            {@A, b: [5, 6], c: [7, 8], d: 9}                     | {@ABC, D: 9}          |
            {@ABC, d: 0, opts: {E: null}}                        | {@ABC}                |
            {P: {@A, b: [1, 1], aux: {B: [5, 6], C: [7, 8]}}}    | {@ABC}                | passed over P.b (1x2)
            {ABCD: @packed, nx: 2, d: 0.4}                       | {@ABC, D: 9}          | passed over d (1x1)
            {@ABC, ABCD: @packed}                                | {@ABC}                | passed over ABCD (3x3)
            {A: @packed, nx: 2}                                  | {A: @packed}          | passed over nx (1x1)
            {@ABC, a: 1, b: 2, c2: 3, e: 4}                      | {@ABC}                | a (1x1), b (1x1), c2 (1x1), e (1x1)
            {@ABC, E: 2e11}                                      | {@ABC}                | passed over E (1x1)
            {a: '[1 2; 3 4]', b: [5, 6], c: [7, 8], A: 0.1}      | {@ABC}                | passed over A (1x1)
            {@A, B: @2x2, C: @2x2, d: 0.4}                       | {@A, B: @2x2, C: @2x2} | passed over d (1x1)
            {@ABC, e: 'mail'}                                    | {@ABC}                | passed over e (text)
            {@ABC, e: @2x2}                                      | {@ABC, E: @2x2}       | e is taken as the plant's E
            {@ABC, M: @2x2}                                      | {@ABC}                | passed over M (2x2)
            {sys: {@ABC, info: {Ts: 0.1}}}                       | {@ABC}                | passed over sys.info.Ts (1x1)
            {sys: {@ABC}, InputDelay: 1, more: {D: 'x'}}         | {@ABC}                | InputDelay (1x1), more.D (text)
            {@ABC, aux: [{E: @2x2}]}                             | {@ABC}                | passed over aux (a list
            """)
    void thePlantIsFoundAndTheRestIsNoted(String json, String plain, String note) throws IOException {
        List<Object> expected = contents(read(plain));
        assertThat(contents(read(json))).isEqualTo(expected);
        if (note == null) {
            assertThat(notes).isEmpty();
        } else {
            assertThat(notes).singleElement().asString().contains(note);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {ABCD: @packed}                         | with one nx beside it
            {ABCD: @packed, a: 1}                   | with one nx beside it
            {lin: {ABCD: @packed}, nx: 2}           | with one nx beside it
            {ABCD: @packed, nx: 4}                  | one whole number, at most 3
            {ABCD: @packed, nx: 1.5}                | one whole number, at most 3
            {ABCD: @packed, nx: 2, A: @2x2}         | both A and A
            {S: @packed, nx: 2}                     | name it A or ABCD
            {@ABC, d: 0.4}                          | the number d may be the plant's D
            {A: -1, e: 2}                           | the number e may be the plant's E
            {a: 2, J: @2x2}                         | may be the number a or J (2x2)
            {P: {@ABC, extra: {E: @2x2}}}           | P.extra.E stands outside
            {P: {@ABC, aux: {Ts: 0.1}}}             | P.aux.Ts stands outside
            {P: {@A, aux: {E: 'x'}}}                | P.aux.E is not a numeric matrix
            {P: {@A, aux: {E: @2x2, M: @2x2}}}      | second order
            {P: {@ABC, aux: {@ABC}}}                | 2 plants
            """)
    void whatCanBeReadInTwoWaysIsRefused(String json, String message) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll("plant.json: ", message);
    }

    @Test
    void aFolderMayHoldASparsePackedMatrix() throws IOException {
        Files.writeString(
                folder.resolve("ABCD.mtx"), "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 3\n2 1 4\n");
        Files.writeString(folder.resolve("nx.txt"), "1");
        Files.writeString(folder.resolve("rod.E"), "2");
        Plant plant = new PlantReader(notes::add).read(folder);
        assertThat(plant.a().isSparse()).isTrue();
        assertThat(notes).singleElement().asString().contains("passed over rod.E");
        assertThat(contents(plant)).isEqualTo(contents(read("{A: 3, B: 0, C: 4}")));
    }

    @Test
    void aPackedMatrixIsNeverTakenForOneMatrix() throws IOException {
        Path file = Files.writeString(folder.resolve("A.m"), "ABCD = [1 2; 3 4]; nx = 1;");
        assertThatThrownBy(() -> PlantFiles.matrix(file, null)).hasMessageContaining("only as a whole plant");
        assertThatThrownBy(() -> PlantFiles.read(folder)).hasMessageContaining("nx would be lost");
        assertThat(PlantFiles.matrix(file, "ABCD")).isEqualTo(Matrix.of(new double[][] {{1, 2}, {3, 4}}));
    }

    @Test
    void aNoteReachesStandardErrorWithNoSetUp() throws IOException, InterruptedException {
        Path file = PlantFormatsTest.SAMPLES.resolve("pickled-e.npz");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        InputLimitsTest.class.getName(),
                        file.toString())
                .start();
        assertThat(new String(java.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(file + ": passed over e (a pickled Python object)");
        assertThat(java.waitFor()).isZero();
    }

    private Plant read(String json) throws IOException {
        String text = json;
        for (Map.Entry<String, String> shorthand : SHORTHANDS.entrySet()) {
            text = text.replace(shorthand.getKey(), shorthand.getValue());
        }
        return new PlantReader(notes::add).read(Files.writeString(folder.resolve("plant.json"), text));
    }

    private static List<Object> contents(Plant plant) {
        return List.of(plant.a(), plant.b(), plant.c(), plant.d(), plant.e(), plant.samplingTime());
    }
}
