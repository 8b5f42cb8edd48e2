package org.maxstab.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Plugins;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.report.Report;
import org.maxstab.verifier.Certificates;

/** Compiles and runs the Java of docs/java.md and docs/plugins.md. */
class ManualSnippetsTest {
    /** A block of Java, and the block of output that may follow it. */
    private static final Pattern SNIPPET =
            Pattern.compile("```java\n(.*?)```\n(?:\n```text\n(.*?)```)?", Pattern.DOTALL);

    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
    private static final Pattern CLASS = Pattern.compile("class (\\w+) (implements|extends) (\\w+)");

    @TempDir
    Path directory;

    @Test
    void theJavaPagePrintsWhatItShows() throws Exception {
        List<MatchResult> snippets = snippets("java.md");
        Map<String, String> sources = new LinkedHashMap<>();
        // The first snippet's declarations become fields, which the later ones inherit.
        String first = snippets.get(0).group(1);
        int print = first.indexOf("System.out");
        sources.put(
                "Snippet0",
                "class Snippet0 {" + first.substring(0, print).replaceAll("(?m)^(?=\\w)", "static ")
                        + main(first.substring(print)) + "}");
        for (int k = 1; k < snippets.size(); k++) {
            String code = snippets.get(k).group(1);
            String imports =
                    IMPORT.matcher(code).results().map(MatchResult::group).collect(Collectors.joining());
            String body = IMPORT.matcher(code).replaceAll("");
            sources.put("Snippet" + k, imports + "class Snippet" + k + " extends Snippet0 {" + main(body) + "}");
        }

        try (URLClassLoader loader = compile("import org.maxstab.*;", sources)) {
            for (int k = 0; k < snippets.size(); k++) {
                assertThat(output(loader.loadClass("Snippet" + k).getDeclaredMethod("run")))
                        .as(snippets.get(k).group(1))
                        .isEqualToNormalizingNewlines(snippets.get(k).group(2));
            }
        }
    }

    @Test
    void theProvidersOfThePluginPageKeepTheirContracts() throws Exception {
        Map<String, String> sources = new LinkedHashMap<>();
        List<String> tests = new ArrayList<>();
        Path services = Files.createDirectories(directory.resolve("META-INF/services"));
        for (MatchResult snippet : snippets("plugins.md")) {
            MatchResult head =
                    CLASS.matcher(snippet.group(1)).results().findFirst().orElseThrow();
            sources.put(head.group(1), snippet.group(1));
            if (head.group(2).equals("implements")) {
                Files.writeString(services.resolve("org.maxstab.spi." + head.group(3)), head.group(1));
            } else {
                tests.add(head.group(1));
            }
        }
        assertThat(tests).hasSize(4);

        String imports =
                "import java.util.*; import org.maxstab.*; import org.maxstab.spi.*; import org.maxstab.testkit.*;";
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = compile(imports, sources)) {
            Thread.currentThread().setContextClassLoader(loader);
            for (String test : tests) {
                runTests(loader.loadClass(test));
            }
            Options options = Options.defaults().withPlugins(Plugins.discover(loader));
            checkPenalizedDistance(3, options);
            checkPenalizedDistance(80, options);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** A is diagonal, and the gain moves its slowest pole -1 to -1 + x. So the value is 1 - x - x^2 / 100, at best 26 for x = -50. */
    private static void checkPenalizedDistance(int states, Options options) {
        Matrix.SparseBuilder a = Matrix.sparse(states, states);
        for (int i = 0; i < states; i++) {
            a.add(i, i, -1 - 100.0 * i, 0);
        }
        Plant plant = Plant.of(
                a.build(),
                Matrix.sparse(states, 1).add(0, 0, 1, 0).build(),
                Matrix.sparse(1, states).add(0, 0, 1, 0).build());
        Problem problem = Problem.of(plant).withObjective("cheap-distance").withBounds(-80, 30);
        Result result = MaxStab.solve(problem, options);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.maximizer()).isEqualTo(states > 3 ? "subspace" : "branch-and-bound");
        assertThat(result.value()).isBetween(26 - 3e-5, 26 + 1e-9);
        assertThat(result.bound().orElseThrow()).isBetween(26.0, 26 + 3e-5);
        assertThat(Report.html(result, options))
                .contains("Distance less the price of the gain: design report", "Objective over the parameters")
                .doesNotContain("Not plotted");
        assertThatThrownBy(() -> Certificates.write(result, options, new ByteArrayOutputStream()))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("certificate");
    }

    private static List<MatchResult> snippets(String page) throws IOException {
        String text = Files.readString(Path.of(System.getProperty("maxstab.root"), "docs", page));
        List<MatchResult> snippets = SNIPPET.matcher(text).results().toList();
        assertThat(snippets).isNotEmpty();
        return snippets;
    }

    private static String main(String body) {
        return "static void run() {" + body + "}";
    }

    private URLClassLoader compile(String imports, Map<String, String> sources) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path")));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Path file = directory.resolve(source.getKey() + ".java");
            arguments.add(Files.writeString(file, imports + source.getValue()).toString());
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertThat(status).as(errors.toString(UTF_8)).isZero();
        return new URLClassLoader(
                new URL[] {directory.toUri().toURL()}, getClass().getClassLoader());
    }

    private static String output(Method snippet) throws ReflectiveOperationException {
        PrintStream out = System.out;
        Locale locale = Locale.getDefault(Locale.Category.FORMAT);
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        try {
            snippet.setAccessible(true);
            snippet.invoke(null);
        } finally {
            System.setOut(out);
            Locale.setDefault(Locale.Category.FORMAT, locale);
        }
        return printed.toString(UTF_8);
    }

    private static void runTests(Class<?> type) throws ReflectiveOperationException {
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        for (Method method : type.getMethods()) {
            if (method.isAnnotationPresent(Test.class)) {
                method.invoke(constructor.newInstance());
            }
        }
    }
}
