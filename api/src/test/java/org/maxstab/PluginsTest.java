package org.maxstab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Provider;
import org.maxstab.spi.Search;
import org.maxstab.spi.Suitability;

public class PluginsTest {
    private static final String SERVICE = "META-INF/services/" + GlobalMaximizer.class.getName();

    private final List<URLClassLoader> loaders = new ArrayList<>();

    @TempDir
    Path directory;

    /** Takes its id from the name of its class. */
    public abstract static class Stub implements GlobalMaximizer {
        @Override
        public String id() {
            return getClass().getSimpleName().toLowerCase(java.util.Locale.ROOT);
        }

        @Override
        public String description() {
            return "a stub";
        }

        @Override
        public Suitability suits(Search search) {
            return Suitability.ranked(1);
        }

        @Override
        public Outcome maximize(Search search) {
            throw new UnsupportedOperationException();
        }
    }

    public static final class Low extends Stub {}

    public static final class Auto extends Stub {}

    public static final class High extends Stub {
        @Override
        public Suitability suits(Search search) {
            return Suitability.ranked(2);
        }
    }

    public static final class Shy extends Stub {
        @Override
        public Suitability suits(Search search) {
            return Suitability.onRequest();
        }
    }

    public static final class Picky extends Stub {
        @Override
        public Suitability suits(Search search) {
            return Suitability.no("it needs bounds");
        }
    }

    public static final class Faulty extends Stub {
        @Override
        public Suitability suits(Search search) {
            throw new IllegalStateException("no licence");
        }
    }

    public static final class Unbuildable extends Stub {
        public Unbuildable() {
            throw new IllegalStateException("no configuration");
        }
    }

    public static final class Misnamed extends Stub {
        @Override
        public String id() {
            return "My Solver";
        }
    }

    @AfterEach
    void closeLoaders() throws IOException {
        for (URLClassLoader loader : loaders) {
            loader.close();
        }
    }

    @Test
    void choosesByRankOrByName() throws IOException {
        Plugins plugins = discover(listing(Shy.class, Low.class, High.class, Picky.class));

        assertThat(plugins.all(GlobalMaximizer.class))
                .extracting(Provider::id)
                .containsExactly("high", "low", "picky", "shy");
        assertThat(plugins.problems()).isEmpty();
        assertThat(choose(plugins, null)).isEqualTo("high");
        assertThat(choose(plugins, "shy")).isEqualTo("shy");
        assertThatThrownBy(() -> choose(plugins, "picky"))
                .hasMessage("cannot use the maximizer picky: it needs bounds");
        assertThatThrownBy(() -> choose(plugins, "hihg"))
                .hasMessage("unknown maximizer 'hihg'; known: high, low, picky, shy");
    }

    @Test
    void givesEveryReasonWhenNoneSuits() throws IOException {
        Plugins plugins = discover(listing(Shy.class, Picky.class));

        assertThatThrownBy(() -> choose(plugins, null))
                .hasMessage(
                        "no maximizer suits this problem; picky: it needs bounds; shy: it runs only if it is named");
        assertThatThrownBy(() -> choose(Plugins.discover(), null)).hasMessageEndingWith("none is installed");
    }

    @Test
    void namesBrokenProvidersAndKeepsTheRest() throws IOException {
        Path missing = jar("missing.jar", "com.example.Absent\norg.maxstab.Box", Map.of());
        Path garbled = jar("garbled.jar", "not a class name", Map.of());
        Plugins plugins = discover(missing, garbled, listing(Unbuildable.class, Misnamed.class, Auto.class, Low.class));

        assertThat(choose(plugins, null)).isEqualTo("low");
        assertThat(plugins.problems())
                .satisfiesExactly(
                        text -> assertThat(text).contains("com.example.Absent in " + missing, "not found"),
                        text -> assertThat(text).contains("org.maxstab.Box in " + missing, "not a subtype"),
                        text -> assertThat(text).contains("garbled.jar"),
                        text -> assertThat(text).contains("Unbuildable", "no configuration"),
                        text -> assertThat(text).contains("Misnamed", "its id is 'My Solver'"),
                        text -> assertThat(text).contains("its id is 'auto'"));
        assertThatThrownBy(() -> choose(plugins, "absent"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll("known: low", "com.example.Absent");
    }

    @Test
    void namesAProviderWhoseLibraryIsMissing() throws IOException {
        byte[] orphan = compile("Orphan", "public class Orphan extends Library {} class Library extends STUB {}");
        Path jar = jar("orphan.jar", "Orphan", Map.of("Orphan.class", orphan));
        Plugins plugins = discover(jar, listing(Low.class));

        assertThat(choose(plugins, null)).isEqualTo("low");
        assertThat(plugins.problems())
                .containsExactly(
                        "the maximizer Orphan in " + jar + " is broken: java.lang.NoClassDefFoundError: Library");
    }

    @Test
    void passesOverAProviderThatFailsToAnswer() throws IOException {
        Plugins plugins = discover(listing(Faulty.class, Low.class));

        assertThat(choose(plugins, null)).isEqualTo("low");
        assertThat(plugins.problems()).singleElement().asString().contains("Faulty", "no licence");
        assertThatThrownBy(() -> choose(plugins, "faulty"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll("cannot use the maximizer faulty", "no licence");
    }

    @Test
    void aDuplicateIdNamesBothJars() throws IOException {
        byte[] lower = compile("Twin", "public class Twin extends STUB {}");
        byte[] other = compile("Rival", "public class Rival extends STUB { public String id() { return \"twin\"; } }");
        Path first = jar("first one.jar", "Twin", Map.of("Twin.class", lower));
        Path second = jar("second.jar", "Rival", Map.of("Rival.class", other));
        Path copy = Files.copy(first, directory.resolve("copy+1.jar"));

        for (Path rival : List.of(second, copy)) {
            assertThatThrownBy(() -> discover(first, rival).all(GlobalMaximizer.class))
                    .isInstanceOf(InvalidProblemException.class)
                    .hasMessageContainingAll("two maximizers have the id 'twin'", first + " and", rival + ";");
        }
        assertThat(discover(first, first).all(GlobalMaximizer.class)).hasSize(1);
    }

    @Test
    void usesTheContextClassLoader() throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader(listing(Low.class)));
        try {
            assertThat(choose(Plugins.discover(), null)).isEqualTo("low");
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static String choose(Plugins plugins, String id) {
        return plugins.choose(GlobalMaximizer.class, Optional.ofNullable(id), maximizer -> maximizer.suits(null))
                .id();
    }

    private Plugins discover(Path... jars) throws IOException {
        return Plugins.discover(loader(jars));
    }

    private ClassLoader loader(Path... jars) throws IOException {
        URL[] urls = new URL[jars.length];
        for (int i = 0; i < jars.length; i++) {
            urls[i] = jars[i].toUri().toURL();
        }
        URLClassLoader loader = new URLClassLoader(urls, getClass().getClassLoader());
        loaders.add(loader);
        return loader;
    }

    private Path listing(Class<?>... providers) throws IOException {
        List<String> names = List.of(providers).stream().map(Class::getName).toList();
        return jar("listing.jar", String.join("\n", names), Map.of());
    }

    private Path jar(String name, String providers, Map<String, byte[]> classes) throws IOException {
        Path file = directory.resolve(name);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new JarEntry(SERVICE));
            out.write(providers.getBytes(StandardCharsets.UTF_8));
            for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return file;
    }

    private byte[] compile(String name, String source) throws IOException {
        Path file = Files.writeString(
                directory.resolve(name + ".java"), source.replace("STUB", Stub.class.getCanonicalName()));
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
                .isZero();
        return Files.readAllBytes(directory.resolve(name + ".class"));
    }
}
