package org.maxstab.it;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One of our modules, as the jar or the directory that is on the tests' class path. */
record BuiltModule(Path path, ModuleReference reference) {
    static List<BuiltModule> all() {
        List<BuiltModule> modules = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path path = Path.of(entry);
            if (Files.exists(path.resolve("module-info.class"))
                    || String.valueOf(path.getFileName()).matches("maxstab.*\\.jar")) {
                ModuleFinder.of(path).findAll().stream()
                        .filter(found -> !found.descriptor().isAutomatic())
                        .forEach(found -> modules.add(new BuiltModule(path, found)));
            }
        }
        return modules;
    }

    static List<BuiltModule> withProviders() {
        return all().stream()
                .filter(module -> module.providerClasses().findAny().isPresent())
                .toList();
    }

    ModuleDescriptor descriptor() {
        return reference.descriptor();
    }

    String name() {
        return descriptor().name();
    }

    Stream<String> providerClasses() {
        return descriptor().provides().stream()
                .filter(provides -> provides.service().startsWith("org.maxstab.spi."))
                .flatMap(provides -> provides.providers().stream());
    }

    List<String> requires() {
        return descriptor().requires().stream()
                .map(ModuleDescriptor.Requires::name)
                .toList();
    }

    /** Returns each file's bytes as text, in which the names that a class file uses can be searched for. */
    Map<String, String> files() throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (ModuleReader reader = reference.open();
                Stream<String> names = reader.list()) {
            for (String name : names.filter(name -> !name.endsWith("/")).toList()) {
                try (InputStream in = reader.open(name).orElseThrow()) {
                    files.put(name, new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
                }
            }
        }
        return files;
    }

    @Override
    public String toString() {
        return name();
    }
}
