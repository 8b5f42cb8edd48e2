package org.maxstab.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Matrix;

/** Whatever stands before E in Octave's text neither swallows it nor passes for another variable. */
class OctaveTextTest {
    private static final String E = "# name: E\n# type: scalar\n2\n\n\n";
    private static final String FAKE = "\n\n\n# name: D\n# type: scalar\n5\n\n";
    private static final Matrix TWO = Matrix.of(new double[][] {{2}});

    @TempDir
    Path folder;

    /** One character stands for one byte. */
    static List<String> contents() {
        return List.of(
                "",
                "a\r\n".repeat(4),
                "a\r\n".repeat(40),
                "\r\r\n\r\n\n\r",
                "\0a".repeat(300),
                "\u00e9".repeat(20) + FAKE,
                "\u00c3\u00a9\u00ef\u00bb\u00bf".repeat(20),
                "a\n".repeat(40) + FAKE,
                "# name: s\n# type: string\n# elements: 1\n# length: 99\n");
    }

    @ParameterizedTest
    @MethodSource("contents")
    void aStringMayHoldAnyBytesInAFileWithAnyLineEnds(String content) throws IOException {
        String row = "# length: " + content.length() + "\n" + content + "\n";
        String cell = "# name: c\n# type: cell\n# rows: 1\n# columns: 1\n";
        for (String before : List.of(
                string(content),
                cell + string(content) + "\n\n\n",
                "# name: s\n# type: global string\n# elements: 2\n" + row + row + "\n\n",
                "# name: s\n# type: string\n# ndims: 3\n 1 " + content.length() + " 2\n" + content.repeat(2)
                        + "\n\n\n")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                assertThat(variables((before + E).replace("\n", lineEnd).getBytes(ISO_8859_1)))
                        .isEqualTo(Map.of("E", TWO));
            }
        }
    }

    @Test
    void theFileMayHaveBeenConverted() throws IOException {
        assertThat(variables((string(FAKE) + E).getBytes(UTF_16))).isEqualTo(Map.of("E", TWO));
        String dos = (string("a\r\n".repeat(9)) + E).replaceAll("\r?\n", "\r\n");
        assertThat(variables(dos.getBytes(ISO_8859_1))).isEqualTo(Map.of("E", TWO));
        assertThat(variables(dos.replace("\r", "").getBytes(ISO_8859_1))).isEqualTo(Map.of("E", TWO));
    }

    @Test
    void aStringThatLostBytesIsRefused() {
        String shortened = (string("a\r\n".repeat(9)) + E).replace("a\r\n", "a");
        assertThatThrownBy(() -> variables(shortened.getBytes(ISO_8859_1)))
                .hasMessageContainingAll("line 4: a string does not end after its 27 bytes", "save -v7");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lazy_index\n# name: index_value\n# type: scalar\n1\n",
                "function handle\n@<anonymous>\n@(y) y + k\n# length: 1\n# name: k\n# type: scalar\n1\n",
                "function handle\n# subtype: scopedfunction\nf\n# rows: 1\n# columns: 1\n" + E
            })
    void whatAFieldHoldsIsNotCountedAsAField(String field) throws IOException {
        String struct = "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 2\n# name: f\n# type: ";
        assertThat(variables((struct + field + "\n\n" + E).getBytes(ISO_8859_1)))
                .isEqualTo(Map.of("s.E", TWO));
    }

    @Test
    void aVariableThatLostItsNameIsRefused() {
        assertThatThrownBy(() -> variables((string("a") + E.replace("name", "nane")).getBytes(ISO_8859_1)))
                .hasMessageContaining("a type but no name");
    }

    private static String string(String content) {
        return "# name: s\n# type: sq_string\n# elements: 1\n# length: " + content.length() + "\n" + content + "\n\n\n";
    }

    private Map<String, Matrix> variables(byte[] bytes) throws IOException {
        return PlantFiles.variables(Files.write(folder.resolve("plant"), bytes));
    }
}
