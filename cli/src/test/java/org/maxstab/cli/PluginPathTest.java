package org.maxstab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.maxstab.cli.Run.PROBLEM;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Suitability;
import tools.jackson.databind.JsonNode;

class PluginPathTest {
    @TempDir
    Path folder;

    /** Runs the local maximizer, and meanwhile removes the folder that a property names. */
    public static final class Guest implements GlobalMaximizer {
        @Override
        public String id() {
            return "guest";
        }

        @Override
        public String description() {
            return "a maximizer for tests";
        }

        @Override
        public Suitability suits(Search search) {
            return Suitability.ranked(1);
        }

        @Override
        public Outcome maximize(Search search) {
            String doomed = System.clearProperty("maxstab.test.doomed");
            assertThat(doomed == null || Path.of(doomed).toFile().delete()).isTrue();
            return search.options()
                    .plugins()
                    .named(GlobalMaximizer.class, "local")
                    .maximize(search);
        }
    }

    private Path jarOf(String provider) throws IOException {
        Path jar = folder.resolve("guest.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + GlobalMaximizer.class.getName()));
            out.write(provider.getBytes(UTF_8));
        }
        return jar;
    }

    @Test
    void listsAllFourKinds() {
        JsonNode listed = Run.of("plugins --json").json();
        assertThat(listed.get("objectives").findValuesAsString("id"))
                .contains("distance", "hinf", "pseudospectral-abscissa", "spectral-abscissa");
        assertThat(listed.get("maximizers").findValuesAsString("id"))
                .contains("branch-and-bound", "support-function", "subspace", "local")
                .anyMatch(id -> id.startsWith("hipparchus"))
                .anyMatch(id -> id.startsWith("commons-math"));
        assertThat(listed.get("innerSolvers").findValuesAsString("id"))
                .contains("bfgs-trisection", "bfgs-cover", "level-set");
        assertThat(listed.get("expansions").findValuesAsString("id")).contains("basic", "extended", "enriched");
    }

    @Test
    void aJarOrAFolderOfJarsAddsProviders() throws IOException {
        Path jar = jarOf(Guest.class.getName());
        assertThat(Run.of("plugins").out()).doesNotContain("guest");
        assertThat(Run.of("plugins --plugin-path", folder).out()).containsPattern("guest +a maximizer for tests");
        JsonNode result = Run.of("solve", PROBLEM, "--free 1,1 --json --maximizer guest --plugin-path", jar)
                .json();
        assertThat(result.get("maximizer").asString()).isEqualTo("guest");
    }

    @Test
    void aBrokenProviderIsAWarningAndABadPathIsRefused() throws IOException {
        Run.of("plugins --plugin-path", folder).assertRefused("holds no jar");
        Run.of("plugins --plugin-path", folder.resolve("none.jar")).assertRefused("does not exist");
        Run.of("plugins --plugin-path", PROBLEM).assertRefused("is not a jar");
        Run run = Run.of("eval", PROBLEM, "--plugin-path", jarOf("no.such.Provider"));
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("warning", "no.such.Provider");
    }

    @Test
    void theResultIsStillPrintedIfAFileCannotBeSaved() throws IOException {
        Path doomed = Files.createDirectory(folder.resolve("doomed"));
        System.setProperty("maxstab.test.doomed", doomed.toString());
        Run run = Run.of(
                "solve",
                PROBLEM,
                "--free 1,1 --maximizer guest --plugin-path",
                jarOf(Guest.class.getName()),
                "--out",
                doomed.resolve("r.json"),
                "--trace",
                folder.resolve("t.csv"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("r.json was not saved: its folder does not exist");
        assertThat(run.out()).contains("achieved");
        assertThat(folder.resolve("t.csv")).exists();
    }
}
