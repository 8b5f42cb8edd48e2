package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Plugins;
import org.maxstab.spi.Objective;

class ArchitectureTest {
    private static final Path ROOT = Path.of(System.getProperty("maxstab.root"));
    private static final Pattern MODULE = Pattern.compile("<module>([^<]+)</module>");
    private static final Pattern OWN_PACKAGE = Pattern.compile("\\b(org\\.maxstab(?:\\.[a-z]\\w*)*)\\.[A-Z*]");
    private static final Pattern COMMENT_OR_LITERAL = Pattern.compile(
            "(?s)//[^\\n]*|/\\*.*?\\*/|\"\"\".*?\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'");
    private static final Pattern OWN_ARTIFACT = Pattern.compile("<artifactId>(maxstab[^<]*)</artifactId>");
    private static final Pattern TEST_DEPENDENCY =
            Pattern.compile("(?s)<dependency>((?!</dependency>).)*<scope>test</scope>.*?</dependency>");

    @ParameterizedTest
    @MethodSource("org.maxstab.it.BuiltModule#withProviders")
    void aProviderDependsOnNoOther(BuiltModule module) throws IOException {
        assertThat(module.requires())
                .filteredOn(name -> name.startsWith("org.maxstab"))
                .isSubsetOf(
                        "org.maxstab.api",
                        "org.maxstab.linalg",
                        "org.maxstab.model",
                        "org.maxstab.bfgs",
                        "org.maxstab.adapters");
        assertThat(artifactsInPom(module))
                .hasSizeGreaterThan(2)
                .filteredOn(id -> !List.of(
                                "maxstab-parent",
                                "maxstab-api",
                                "maxstab-linalg",
                                "maxstab-model",
                                "maxstab-bfgs",
                                "maxstab-adapters-common")
                        .contains(id))
                .as("artifacts in the pom besides those that providers may use: only its own name")
                .hasSize(1);
    }

    @Test
    void nothingNamesTheClassOfAnotherModulesProvider() throws IOException {
        for (BuiltModule module : BuiltModule.all()) {
            List<String> foreign = BuiltModule.withProviders().stream()
                    .filter(other -> !other.name().equals(module.name()))
                    .flatMap(BuiltModule::providerClasses)
                    .toList();
            module.files()
                    .forEach((file, bytes) -> assertThat(foreign)
                            .as("providers that %s names", file)
                            .noneMatch(name -> bytes.contains(name) || bytes.contains(name.replace('.', '/'))));
        }
    }

    @ParameterizedTest
    @MethodSource("org.maxstab.it.BuiltModule#withProviders")
    void theClassPathAndTheModulePathOfferTheSameProviders(BuiltModule module) throws IOException {
        List<String> listed = module.files().entrySet().stream()
                .filter(file -> file.getKey().startsWith("META-INF/services/org.maxstab.spi."))
                .flatMap(file -> file.getValue().lines())
                .filter(line -> !line.isBlank())
                .toList();

        assertThat(module.providerClasses()).containsExactlyInAnyOrderElementsOf(listed);
    }

    @Test
    void theApiHasNoNativeCode() throws IOException, ClassNotFoundException {
        BuiltModule api = named("org.maxstab.api");

        assertThat(api.requires()).containsExactlyInAnyOrder("java.base", "org.jspecify");
        assertThat(artifactsInPom(api)).containsExactly("maxstab-parent", "maxstab-api");
        assertThat(api.descriptor().provides()).isEmpty();
        for (Map.Entry<String, String> file : api.files().entrySet()) {
            String name = file.getKey();
            assertThat(name).matches("META-INF/.*\\.(MF|xml|properties)|.*\\.class");
            assertThat(file.getValue()).as(name).doesNotContain("org/bytedeco", "loadLibrary", "java/lang/foreign");
            if (name.startsWith("org/")) {
                assertThat(Class.forName(name.replace(".class", "").replace('/', '.'))
                                .getDeclaredMethods())
                        .noneMatch(method -> Modifier.isNative(method.getModifiers()));
            }
        }
    }

    @Test
    void onlyLinalgTouchesLapackAndUsersCannotReachIt() {
        assertThat(BuiltModule.all())
                .filteredOn(module -> module.requires().stream().anyMatch(name -> name.startsWith("org.bytedeco")))
                .extracting(BuiltModule::name)
                .containsExactly("org.maxstab.linalg");
        for (String internal :
                List.of("org.maxstab.linalg", "org.maxstab.model", "org.maxstab.bfgs", "org.maxstab.adapters")) {
            assertThat(named(internal).descriptor().exports()).allMatch(ModuleDescriptor.Exports::isQualified);
        }
    }

    @Test
    void everyModuleIsInTheBomAndEveryExportIsHeldCompatible() throws IOException {
        String bom = Files.readString(ROOT.resolve("bom/pom.xml"));
        String parent = Files.readString(ROOT.resolve("pom.xml"));
        for (BuiltModule module : BuiltModule.all()) {
            assertThat(bom).contains("<artifactId>" + artifactsInPom(module).get(1) + "</artifactId>");
            assertThat(module.descriptor().exports())
                    .allMatch(
                            open -> open.isQualified() || parent.contains("<include>" + open.source() + "</include>"));
        }
    }

    /** The released packages of the API refer to each other, and to no other module. */
    @Test
    void noPackagesFormACycle() throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        String pom = Files.readString(ROOT.resolve("pom.xml"));
        for (String module :
                MODULE.matcher(pom).results().map(match -> match.group(1)).toList()) {
            if (!module.equals("api")) {
                mainSources(module)
                        .forEach((file, source) -> OWN_PACKAGE
                                .matcher(COMMENT_OR_LITERAL.matcher(source).replaceAll(" "))
                                .results()
                                .forEach(match -> uses.computeIfAbsent(packageOf(file), key -> new TreeSet<>())
                                        .add(match.group(1))));
            }
        }
        List<String> inCycles = new ArrayList<>();
        uses.forEach((from, used) -> used.stream()
                .filter(to -> !to.equals(from) && reaches(uses, to, from, new HashSet<>()))
                .forEach(to -> inCycles.add(from + " -> " + to)));

        assertThat(uses.get("org.maxstab.cli")).contains("org.maxstab.io");
        assertThat(inCycles).as("uses that lie on a cycle").isEmpty();
    }

    /** An id may be a plain word too, so a string with a space is taken for prose. */
    @ParameterizedTest
    @ValueSource(strings = {"cli", "report"})
    void theCommandAndTheReportNameNoObjective(String module) throws IOException {
        List<String> ids = Plugins.discover().all(Objective.class).stream()
                .map(Objective::id)
                .toList();
        Map<Path, String> sources = mainSources(module);
        List<String> named = new ArrayList<>();
        sources.forEach((file, source) -> COMMENT_OR_LITERAL
                .matcher(source)
                .results()
                .map(MatchResult::group)
                .filter(text -> text.startsWith("\"") && !text.contains(" "))
                .filter(text -> Stream.of(text.split("[^\\w-]")).anyMatch(ids::contains))
                .forEach(text -> named.add(file.getFileName() + ": " + text)));

        assertThat(ids).isNotEmpty();
        assertThat(sources).isNotEmpty();
        assertThat(named).as("strings with the id of an objective").isEmpty();
    }

    @Test
    void linalgDoesNotUseTheSpi() throws IOException {
        Map<String, String> files = named("org.maxstab.linalg").files();

        assertThat(files.keySet())
                .isNotEmpty()
                .noneMatch(name -> files.get(name).contains("org/maxstab/spi/"));
    }

    private static boolean reaches(Map<String, Set<String>> uses, String from, String goal, Set<String> seen) {
        return from.equals(goal)
                || (seen.add(from)
                        && uses.getOrDefault(from, Set.of()).stream()
                                .anyMatch(next -> reaches(uses, next, goal, seen)));
    }

    /** Returns the text of each source in a package, by its path below the source folder. */
    private static Map<Path, String> mainSources(String module) throws IOException {
        Path folder = ROOT.resolve(module).resolve("src/main/java");
        Map<Path, String> sources = new TreeMap<>();
        if (Files.isDirectory(folder.resolve("org"))) {
            try (Stream<Path> files = Files.walk(folder.resolve("org"))) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".java")).toList()) {
                    sources.put(folder.relativize(file), Files.readString(file));
                }
            }
        }
        return sources;
    }

    private static String packageOf(Path source) {
        return source.getParent().toString().replace(File.separatorChar, '.');
    }

    private static BuiltModule named(String name) {
        return BuiltModule.all().stream()
                .filter(module -> module.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns our artifacts that the pom names, but for those that only its tests use. */
    private static List<String> artifactsInPom(BuiltModule module) throws IOException {
        String pom = module.files().entrySet().stream()
                .filter(file -> file.getKey().endsWith("/pom.xml"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
        Path beside = module.path().getParent().resolveSibling("pom.xml");
        return OWN_ARTIFACT
                .matcher(TEST_DEPENDENCY
                        .matcher(pom == null ? Files.readString(beside) : pom)
                        .replaceAll(""))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
