package org.maxstab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

@DisabledOnOs(OS.WINDOWS)
class InterruptTest {
    @TempDir
    Path folder;

    /** SIGTERM takes the path of Ctrl-C, and unlike SIGINT it is not ignored when the tests run in the background. */
    @Test
    void aSignalPrintsAndSavesTheBestSoFar() throws IOException, InterruptedException {
        Path saved = folder.resolve("saved.json");
        Path printed = folder.resolve("printed.json");
        ProcessBuilder builder = new ProcessBuilder(Run.words(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-XX:TieredStopAtLevel=1 -Dmaxstab.terminal=true",
                        Main.class.getName(),
                        "solve",
                        Run.PLANT,
                        "--order 1 --bounds=-5:5 --maximizer branch-and-bound --threads 1 --time-limit 100 --json --out",
                        saved))
                .redirectOutput(printed.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        try (BufferedReader progress = process.errorReader(UTF_8)) {
            assertThat(progress.lines().anyMatch(line -> line.matches(".* value 0*[.\\d]*[1-9]\\d* +bound .* gap .*")))
                    .isTrue();
            process.toHandle().destroy();
            assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).isZero();
        assertThat(saved).hasSameTextualContentAs(printed, UTF_8);
        JsonNode result = Run.JSON.readTree(saved);
        assertThat(result.get("status").asString()).isEqualTo("stopped");
        assertThat(result.get("bound").asDouble())
                .isGreaterThan(result.get("value").asDouble());
    }
}
