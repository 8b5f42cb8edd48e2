package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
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
        Path root = Path.of(System.getProperty("maxstab.root"));
        String bom = Files.readString(root.resolve("bom/pom.xml"));
        String parent = Files.readString(root.resolve("pom.xml"));
        for (BuiltModule module : BuiltModule.all()) {
            assertThat(bom).contains("<artifactId>" + artifactsInPom(module).get(1) + "</artifactId>");
            assertThat(module.descriptor().exports())
                    .allMatch(
                            open -> open.isQualified() || parent.contains("<include>" + open.source() + "</include>"));
        }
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
