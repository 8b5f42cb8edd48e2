package org.maxstab.io.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.maxstab.InvalidProblemException;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("r.json"), "old");
        OutputFile output = OutputFile.checked(file);
        assertThatThrownBy(() -> output.write(out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("disk full");
                }))
                .hasMessage("disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("r.json");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void writesThroughALinkAndKeepsPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("r.json"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.json"), file.getFileName());
        OutputFile output = OutputFile.checked(link);
        assertThat(output.isSameAs(file)).isTrue();
        output.write(out -> out.write('x'));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("x");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void refusesPathsThatCannotBeWritten() {
        assertThatThrownBy(() -> OutputFile.checked(folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> OutputFile.checked(folder.resolve("no/r.json")))
                .hasMessageContaining("its folder does not exist");
        assertThatThrownBy(() -> OutputFile.checked(folder.resolve("r".repeat(300))))
                .isInstanceOf(InvalidProblemException.class);
        assertThat(folder).isEmptyDirectory();
    }
}
