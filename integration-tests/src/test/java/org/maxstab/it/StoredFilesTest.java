package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Result;
import org.maxstab.io.PlantFiles;
import org.maxstab.io.ProblemFile;
import org.maxstab.io.ResultFiles;
import org.maxstab.verifier.Certificates;
import org.maxstab.verifier.Verdict;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Files as format 1 wrote them. They must keep opening, so they are never changed or written again. */
class StoredFilesTest {
    private static final Path STORED =
            Path.of(System.getProperty("maxstab.root"), "integration-tests/src/test/resources/format-1");

    private static Result solve() {
        ProblemFile file = ProblemFile.read(STORED.resolve("problem.yaml"));
        return MaxStab.solve(file.problem(), file.options());
    }

    @Test
    void aResultStillHasEveryStoredKeyWithItsTypeAndMeaning() {
        JsonMapper json = new JsonMapper();
        JsonNode stored = json.readTree(STORED.resolve("result.json"));

        JsonNode now = json.readTree(ResultFiles.json(solve()));

        stored.forEachEntry(
                (key, value) -> assertThat(now.path(key).getNodeType()).as(key).isEqualTo(value.getNodeType()));
        assertThat(now.get("status")).isEqualTo(stored.get("status"));
        assertThat(now.get("value").asDouble())
                .isLessThanOrEqualTo(stored.get("bound").asDouble());
        assertThat(now.get("bound").asDouble())
                .isGreaterThanOrEqualTo(stored.get("value").asDouble());
    }

    @Test
    void aMatResultStillHasEveryStoredMatrix(@TempDir Path folder) throws IOException {
        Map<String, Matrix> stored = PlantFiles.variables(STORED.resolve("result.mat"));

        ResultFiles.write(solve(), folder.resolve("now.mat"));

        Map<String, Matrix> now = PlantFiles.variables(folder.resolve("now.mat"));
        assertThat(stored).containsKeys("format", "value", "bound", "K", "Acl");
        assertThat(now).containsKeys(stored.keySet().toArray(String[]::new));
        stored.forEach(
                (name, matrix) -> assertThat(now.get(name).shape()).as(name).isEqualTo(matrix.shape()));
    }

    @ParameterizedTest
    @CsvSource({
        "certificate.json, problem.yaml",
        "certificate-subspace.json, problem.yaml",
        "certificate-unstable.json, unstable.yaml"
    })
    void aStoredCertificateIsAccepted(String certificate, String problem) {
        Verdict verdict = Certificates.verify(
                STORED.resolve(certificate),
                ProblemFile.read(STORED.resolve(problem)).problem());

        assertThat(verdict.accepted()).as("%s", verdict.lines()).isTrue();
    }
}
