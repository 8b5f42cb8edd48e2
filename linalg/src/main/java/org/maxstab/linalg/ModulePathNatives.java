package org.maxstab.linalg;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;

/**
 * Lets JavaCPP find an OpenBLAS that lies on the module path unresolved. Its module is named after the platform and
 * provides no service, so no portable descriptor can require it, and every user would need {@code --add-modules}.
 */
final class ModulePathNatives {
    private static final String SEARCH_PATH = "platform.preloadpath";

    private ModulePathNatives() {}

    /** Unpacks this platform's libraries into JavaCPP's cache, and puts them first on its search path. */
    static void expose() {
        String modulePath = System.getProperty("jdk.module.path");
        String name = "org.bytedeco.openblas." + Loader.getPlatform().replace('-', '.');
        if (modulePath == null || ModuleLayer.boot().findModule(name).isPresent()) {
            return;
        }
        Path[] entries = Arrays.stream(modulePath.split(File.pathSeparator))
                .map(Path::of)
                .toArray(Path[]::new);
        Optional<ModuleReference> module = ModuleFinder.of(entries).find(name);
        if (module.isEmpty()) {
            return;
        }
        try {
            Properties properties = Loader.loadProperties();
            String others = properties.getProperty(SEARCH_PATH);
            Path folder = unpack(module.get());
            properties.setProperty(SEARCH_PATH, folder + (others == null ? "" : File.pathSeparator + others));
        } catch (IOException e) {
            throw new LinkageError("cannot unpack " + name + ": " + e, e);
        }
    }

    /**
     * Returns the folder of the libraries. It lies directly in the cache, since that is where JavaCPP puts a renamed copy
     * of one, which the others need beside them.
     */
    private static Path unpack(ModuleReference module) throws IOException {
        Path jar = Path.of(module.location().orElseThrow());
        Path folder = Files.createDirectories(
                Loader.getCacheDir().toPath().resolve(jar.getFileName() + "-" + Files.size(jar)));
        String prefix = "org/bytedeco/openblas/" + Loader.getPlatform() + "/";
        try (ModuleReader reader = module.open();
                Stream<String> entries = reader.list()) {
            for (String entry : entries.filter(e -> e.matches(prefix + "[^/]+")).toList()) {
                Path library = folder.resolve(entry.substring(prefix.length()));
                if (!Files.exists(library)) {
                    copy(reader.open(entry).orElseThrow(), library);
                }
            }
        }
        return folder;
    }

    /** Writes a file whole or not at all, as another JVM may be about to load it. */
    private static void copy(InputStream source, Path target) throws IOException {
        Path part = Files.createTempFile(target.getParent(), "library", ".part");
        try (source) {
            Files.copy(source, part, StandardCopyOption.REPLACE_EXISTING);
            if (!Files.exists(target)) {
                Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
