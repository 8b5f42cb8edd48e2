package org.maxstab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs ./maxstab in a tiny checkout, with scripts in the place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;
    private Path builds;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        source = Files.createDirectories(checkout.resolve("cli/src/main/java")).resolve("A.java");
        builds = Files.createFile(folder.resolve("builds"));
        Files.writeString(source, "good");
        Files.writeString(checkout.resolve("pom.xml"), "pom");
        Files.copy(Run.ROOT.resolve("maxstab"), checkout.resolve("maxstab"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/maxstab"));
        script("java", "printf '%s\\n' \"$@\"; exit 3");
        script("mvn", """
                echo built >>../builds; echo 'what Maven says'
                ! grep -rq broken cli/src && mkdir -p cli/target/lib && touch cli/target/maxstab-cli.jar
                """);
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.createDirectories(folder.resolve("a jdk/bin")).resolve(name);
        assertThat(Files.writeString(file, "#!/bin/sh\n" + body).toFile().setExecutable(true))
                .isTrue();
    }

    private Process start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder("./link", "solve", "two words", "*").directory(folder.toFile());
        builder.environment().put("PATH", folder.resolve("a jdk/bin") + ":" + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.resolve("a jdk").toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");
        return builder.start();
    }

    private static Run finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    private void edit(String text) throws IOException {
        Files.writeString(source, text);
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
    }

    @Test
    void buildsOnceAndPassesEverythingOn() throws IOException, InterruptedException {
        for (Process process : List.of(start(), start())) {
            Run run = finish(process);
            assertThat(run.status()).isEqualTo(3);
            assertThat(run.out().lines())
                    .endsWith("org.maxstab.cli.Main", "solve", "two words", "*")
                    .contains("-Xmx1g", "-XX:+UseG1GC")
                    .doesNotContain("-XX:+UseSerialGC", "what Maven says");
        }
        assertThat(finish(start()).err()).isEmpty();
        assertThat(builds).content().hasLineCount(1);
    }

    @Test
    void rebuildsOnlyWhenTheSourcesDiffer() throws IOException, InterruptedException {
        finish(start());
        edit("good");
        finish(start());
        assertThat(builds).content().hasLineCount(1);
        edit("broken");
        Run failed = finish(start());
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).contains("what Maven says", "the build failed");
        edit("mended");
        assertThat(finish(start()).status()).isEqualTo(3);
        assertThat(builds).content().hasLineCount(3);
    }

    @Test
    void takesOverTheLockOfADeadProcess() throws IOException, InterruptedException {
        Process dead = new ProcessBuilder("true").start();
        dead.waitFor();
        Path lock = Files.createDirectories(checkout.resolve("target/launcher")).resolve("lock");
        Files.createSymbolicLink(lock, Path.of(String.valueOf(dead.pid())));
        assertThat(finish(start()).status()).isEqualTo(3);
    }
}
