package org.maxstab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One run of the command, inside the test's JVM. */
record Run(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("maxstab.root"));
    static final Path PLANT = ROOT.resolve("examples/four-by-four.json");
    static final Path PROBLEM = ROOT.resolve("examples/four-by-four.yaml");
    static final Path DAMPER = ROOT.resolve("examples/damper.yaml");
    static final JsonMapper JSON = new JsonMapper();

    /** Takes paths as they are, and splits text at its spaces. */
    static Run of(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console =
                new Console(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false, false);
        Exit exit = Main.run(words(arguments), console);
        return new Run(exit.code(), out.toString(UTF_8), err.toString(UTF_8));
    }

    static String[] words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(word ->
                        word instanceof String text ? Stream.of(text.split(" ", -1)) : Stream.of(word.toString()))
                .toArray(String[]::new);
    }

    /** Returns the output of a run that succeeded in silence. */
    JsonNode json() {
        assertThat(err).isEmpty();
        assertThat(status).isZero();
        return JSON.readTree(out);
    }

    double value() {
        return json().get("value").asDouble();
    }

    void assertRefused(String... messageParts) {
        assertThat(err).contains(messageParts).doesNotContain("Exception").hasLineCount(1);
        assertThat(out).isEmpty();
        assertThat(status).isEqualTo(2);
    }
}
