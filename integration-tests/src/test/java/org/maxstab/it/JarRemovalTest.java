package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxstab.InvalidProblemException;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plugins;
import org.maxstab.Problem;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Objective;

class JarRemovalTest {
    private final List<BuiltModule> modules = BuiltModule.withProviders();
    private final Set<String> sharedClasses = ConcurrentHashMap.newKeySet();

    @ParameterizedTest
    @MethodSource("org.maxstab.it.BuiltModule#withProviders")
    void removingAJarRemovesItsProvidersAndNothingElse(BuiltModule removed) throws IOException {
        List<BuiltModule> rest = modules.stream()
                .filter(module -> !module.name().equals(removed.name()))
                .toList();
        try (URLClassLoader loader = loaderOf(rest)) {
            Plugins plugins = Plugins.discover(loader);

            assertThat(plugins.problems()).isEmpty();
            assertThat(providerClasses(plugins))
                    .containsExactlyInAnyOrderElementsOf(
                            rest.stream().flatMap(BuiltModule::providerClasses).toList());

            Problem problem = HostAdapterChecks.ONE_GAIN.withBounds(-5, 5);
            Options options = Options.defaults().withPlugins(plugins).withThreads(1);
            if (removed.name().equals("org.maxstab.objectives")) {
                assertThatThrownBy(() -> MaxStab.solve(problem, options))
                        .isInstanceOf(InvalidProblemException.class)
                        .hasMessage("unknown objective 'distance'; none is installed");
            } else {
                String maximizer = removed.name().equals("org.maxstab.maximizers") ? "hipparchus-powell" : "auto";
                assertThat(MaxStab.solve(problem, options.withMaximizer(maximizer))
                                .value())
                        .isCloseTo(HostAdapterChecks.BEST_OF_ONE, within(1e-5));
            }
        }
    }

    @Test
    void discoveryLoadsNeitherAHostNorTheNatives() throws IOException {
        try (URLClassLoader loader = loaderOf(modules)) {
            assertThat(providerClasses(Plugins.discover(loader))).anyMatch(name -> name.contains("Hipparchus"));
        }
        assertThat(sharedClasses)
                .contains("org.maxstab.adapters.HostMaximizer")
                .noneMatch(name -> name.matches("org\\.(hipparchus|apache|bytedeco)\\..*"));
    }

    private static List<String> providerClasses(Plugins plugins) {
        return Stream.of(Objective.class, GlobalMaximizer.class, InnerMinimizer.class, ExpansionStrategy.class)
                .flatMap(service -> plugins.all(service).stream())
                .map(provider -> provider.getClass().getName())
                .toList();
    }

    /** Returns a loader that has these provider modules alone, and shares the API and the libraries with this test. */
    private URLClassLoader loaderOf(List<BuiltModule> present) throws IOException {
        Set<String> hidden = modules.stream()
                .flatMap(module -> module.descriptor().packages().stream())
                .collect(Collectors.toSet());
        ClassLoader shared = new ClassLoader(ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (hidden.contains(name.substring(0, name.lastIndexOf('.')))) {
                    throw new ClassNotFoundException(name);
                }
                sharedClasses.add(name);
                return JarRemovalTest.class.getClassLoader().loadClass(name);
            }
        };
        List<URL> urls = new ArrayList<>();
        for (BuiltModule module : present) {
            urls.add(module.path().toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), shared);
    }
}
