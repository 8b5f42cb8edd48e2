package org.maxstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.maxstab.cli.Run.PLANT;
import static org.maxstab.cli.Run.PROBLEM;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Result;
import org.maxstab.io.PlantFiles;
import org.maxstab.io.ProblemFile;
import org.maxstab.io.ResultFiles;
import tools.jackson.databind.JsonNode;

class OutputsTest {
    @TempDir
    Path folder;

    private Path save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void theSavedJsonIsThePrintedOne() {
        Path file = folder.resolve("r.json");
        Run run = Run.of("solve", PROBLEM, "--free 1,1 --json --out", file);
        assertThat(file).hasContent(run.out());
    }

    @Test
    void theLibraryReadsAndWritesTheSameFiles() throws IOException {
        ProblemFile file = ProblemFile.read(save("p.yaml", "plant: {A: -1, B: 1, C: 1}\nbounds: [-2, 2]"));
        Result result = MaxStab.solve(file.problem(), file.options());
        ResultFiles.write(result, folder.resolve("r.mat"));
        assertThat(PlantFiles.matrix(folder.resolve("r.mat"), "Acl").get(0, 0).re())
                .isCloseTo(-3, within(1e-5));
        assertThat(Run.JSON.readTree(ResultFiles.json(result)).get("onEdge")).hasToString("[\"K(1,1)\"]");
    }

    @Test
    void theMatFileHoldsTheGainAndEachClosedLoop() throws IOException {
        Path file = folder.resolve("r.mat");
        Path problem = save("p.yaml", "plants:\n- {A: [-9 1; 0 -9], B: [1; 2], C: [3 4]}\n- {A: -5, B: 1, C: 1, E: 2}");
        Run.of("eval", problem, "--complex --at=-1,2 --json --out", file).json();
        Map<String, Matrix> saved = PlantFiles.variables(file);
        assertThat(saved.get("format").get(0, 0).re()).isEqualTo(1);
        assertThat(saved.get("K").get(0, 0)).isEqualTo(new Complex(-1, 2));
        assertThat(saved.get("Acl_1")).isEqualTo(Matrix.of(new double[][] {{-12, -3}, {-6, -17}}, new double[][] {
            {6, 8}, {12, 16}
        }));
        assertThat(saved.get("Acl_2").get(0, 0)).isEqualTo(new Complex(-6, 2));
        assertThat(saved.get("Ecl_2").get(0, 0).re()).isEqualTo(2);
    }

    @Test
    void theClosedLoopAccountsForD() throws IOException {
        Path file = folder.resolve("r.mat");
        Run.of("eval", save("p.yaml", "plant: {A: -1, B: 2, C: 3, D: 0.5}"), "--at=-2 --json --out", file)
                .json();
        assertThat(PlantFiles.matrix(file, "Acl").get(0, 0).re())
                .isCloseTo(-1 + 2 * (-2 / (1 + 2 * 0.5)) * 3, within(1e-12));
    }

    @Test
    void aSparseLoopIsNeverFilled() throws IOException {
        int n = 600;
        StringBuilder diagonal = new StringBuilder("%%MatrixMarket matrix coordinate real general\n");
        diagonal.append(n + " " + n + " " + n + "\n");
        for (int i = 1; i <= n; i++) {
            diagonal.append(i + " " + i + " -" + i + "\n");
        }
        save("A.mtx", diagonal.toString());
        save("B.txt", "1\n".repeat(n));
        save("C.txt", "2 ".repeat(n));
        Path file = folder.resolve("r.mat");
        Run.of("eval", folder, "--at=-0.001 --time-limit 0 --json --out", file).json();
        Map<String, Matrix> saved = PlantFiles.variables(file);
        assertThat(saved).doesNotContainKey("Acl");
        assertThat(saved.get("A0").nonzeros()).isEqualTo(n);
        assertThat(saved.get("U").get(5, 0).re() * saved.get("V").get(0, 7).re())
                .isEqualTo(-0.002);

        save("C.txt", "2" + " 0".repeat(n - 1));
        Run.of("eval", folder, "--at=-0.001 --time-limit 0 --json --out", file).json();
        Matrix loop = PlantFiles.matrix(file, "Acl");
        assertThat(loop.isSparse()).isTrue();
        assertThat(loop.nonzeros()).isEqualTo(2 * n - 1);
        assertThat(loop.get(0, 0).re()).isEqualTo(-1.002);
    }

    @Test
    void theTraceHasThePapersColumnsAndKeepsNamesAsText() throws IOException {
        Path problem = save(
                "p.yaml",
                "parameters:\n  \"=1+\\\"2\\\",\\e\u00e9\": {entry: [1, 1], range: [-5, 5]}\nmaximizer: support-function");
        Path trace = folder.resolve("t.csv");
        JsonNode result =
                Run.of("solve", problem, PLANT, "--json --trace", trace).json();
        assertThat(result.at("/parameters/0").asString()).isEqualTo("=1+\"2\",\u001b\u00e9");
        List<String> lines = Files.readAllLines(trace);
        assertThat(lines.get(0))
                .isEqualTo("iteration,subspaceDimension,\"x:=1+\"\"2\"\", \u00e9\","
                        + "xError,zRe,zIm,gamma,modelValue,modelError,value,valueError");
        String[] row = lines.get(3).split(",", -1);
        assertThat(Double.parseDouble(row[3]))
                .isEqualTo(
                        Math.abs(Double.parseDouble(row[2]) - result.at("/x/0").asDouble()));
        assertThat(Double.parseDouble(row[6])).isCloseTo(63, within(0.5));
        assertThat(Double.parseDouble(row[8]))
                .isEqualTo(Double.parseDouble(row[7]) - result.get("value").asDouble());
        assertThat(Run.of("eval", problem, PLANT, "--at=1").out())
                .contains("=1+")
                .doesNotContain("\u001b");
    }

    @Test
    void theReportShowsANameAsText() throws IOException {
        Path problem = save("p.yaml", "parameters:\n  <script>: {entry: [1, 1], range: [-5, 5]}");
        Path report = folder.resolve("r.html");
        Run.of("solve", problem, PLANT, "--json --report", report).json();
        assertThat(Files.readString(report))
                .contains("<svg", "&lt;script&gt;", "0.8384")
                .doesNotContain("<script");
    }

    @Test
    void pathsAreCheckedFirstAndInputsAreSafe() throws IOException {
        Path plant = Files.copy(PLANT, folder.resolve("plant.json"));
        Path problem = save("p.yaml", "plant: plant.json");
        Path csv = folder.resolve("t.csv");
        Run.of("solve", plant, "--out", folder.resolve("./plant.json")).assertRefused("one of the inputs");
        Run.of("solve", problem, "--trace", plant).assertRefused("one of the inputs");
        Run.of("solve", problem, "--out", folder.resolve("no/r.json")).assertRefused("--out", "does not exist");
        Run.of("solve", problem, "--out", folder.resolve("r.txt")).assertRefused(".json or .mat");
        Run.of("solve", problem, "--trace", csv, "--report", csv).assertRefused("also the file of --trace");
        assertThat(plant).hasSameBinaryContentAs(PLANT);
        assertThat(folder.toFile().list()).hasSize(2);

        Path matrices = Files.createDirectory(folder.resolve("matrices"));
        Files.writeString(matrices.resolve("A.csv"), "-1");
        Run.of("eval", matrices, "--out", matrices.resolve("b.mat")).assertRefused("one of the inputs");
    }
}
