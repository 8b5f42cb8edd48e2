package org.maxstab.linalg;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;

/**
 * Lets JavaCPP find native libraries that lie on the module path unresolved. Their modules are named after the platform
 * and provide no service, so no portable descriptor can require them, and every user would need {@code --add-modules}.
 */
final class ModulePathNatives {
    private static final String SEARCH_PATH = "platform.preloadpath";

    private ModulePathNatives() {}

    /** Unpacks this platform's libraries into JavaCPP's cache, as it would itself, and adds them to its search path. */
    static void expose() {
        String modulePath = System.getProperty("jdk.module.path");
        if (modulePath == null) {
            return;
        }
        ModuleFinder finder = ModuleFinder.of(Arrays.stream(modulePath.split(File.pathSeparator))
                .map(Path::of)
                .toArray(Path[]::new));
        String platform = Loader.getPlatform();
        Set<String> folders = new LinkedHashSet<>();
        for (String library : List.of("javacpp", "openblas")) {
            String name = "org.bytedeco." + library + "." + platform.replace('-', '.');
            Optional<ModuleReference> module = finder.find(name);
            if (module.isPresent() && ModuleLayer.boot().findModule(name).isEmpty()) {
                unpack(module.get(), "org/bytedeco/" + library + "/" + platform + "/", folders);
            }
        }
        if (!folders.isEmpty()) {
            Properties properties = Loader.loadProperties();
            Optional.ofNullable(properties.getProperty(SEARCH_PATH)).ifPresent(folders::add);
            properties.setProperty(SEARCH_PATH, String.join(File.pathSeparator, folders));
        }
    }

    private static void unpack(ModuleReference module, String folder, Set<String> unpacked) {
        try (ModuleReader reader = module.open();
                Stream<String> entries = reader.list()) {
            for (String entry : entries.toList()) {
                if (entry.matches(folder + "[^/]+")) {
                    unpacked.add(Loader.cacheResource(
                                    reader.find(entry).orElseThrow().toURL())
                            .getParent());
                }
            }
        } catch (IOException e) {
            throw new LinkageError("cannot unpack " + module.descriptor().name() + ": " + e.getMessage(), e);
        }
    }
}
