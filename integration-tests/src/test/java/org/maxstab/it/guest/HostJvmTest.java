package org.maxstab.it.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each of the {@link Hosts} in a JVM of its own: they need a first use, and a failure may kill the JVM. */
class HostJvmTest {
    /** Ends a host that hangs. */
    private static final int PATIENCE_MINUTES = 3;

    @TempDir
    Path folder;

    @Test
    void aHostKeepsItsBlasThreadsAndCannotCrashUsWithThem() throws Exception {
        assertSucceeds(Hosts.WithBlasThreads.class);
    }

    @Test
    void anInterruptSparesTheFirstUseWithAColdCache() throws Exception {
        assertSucceeds(Hosts.Interrupted.class, "-Dorg.bytedeco.javacpp.cachedir=" + folder.resolve("cache"));
    }

    @Test
    void aHostMayHaveReachedTheLimitsOfJavaCpp() throws Exception {
        assertSucceeds(
                Hosts.AtItsLimits.class,
                "-Dorg.bytedeco.javacpp.maxBytes=1",
                "-Dorg.bytedeco.javacpp.maxPhysicalBytes=1");
    }

    @Test
    void noClassLoaderIsNeededUnderTheLockOfTheNativeLibraries() throws Exception {
        assertSucceeds(Hosts.WithItsOwnLoader.class);
    }

    @Test
    void aHostMayStartJavaCppAtTheSameTime() throws Exception {
        assertSucceeds(Hosts.StartingJavaCpp.class);
    }

    private void assertSucceeds(Class<?> host, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(flags));
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-CreateCoredumpOnCrash"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), host.getName()));
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
                    .as("the host ended")
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }
}
