package org.maxstab.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.maxstab.Plugins;
import org.maxstab.io.problem.Setting;
import org.maxstab.io.problem.Settings;
import org.maxstab.io.problem.Value;

/** The jars, and folders of classes, that {@code --plugin-path} names. */
record PluginPath(List<Path> jars) {
    static PluginPath of(Settings settings) {
        List<Path> jars = new ArrayList<>();
        for (Value value : settings.all(Setting.PLUGIN_PATH)) {
            String[] names = Files.exists(value.path())
                    ? new String[] {value.text()}
                    : value.text().split(File.pathSeparator, -1);
            for (String name : names) {
                jars.addAll(expanded(new Value(name, value.place(), value.file())));
            }
        }
        return new PluginPath(jars);
    }

    /** Returns the command's own providers and those of these jars, which stay open until the command ends. */
    Plugins discover() {
        ClassLoader own = Main.class.getClassLoader();
        return Plugins.discover(
                jars.isEmpty()
                        ? own
                        : new URLClassLoader(jars.stream().map(PluginPath::url).toArray(URL[]::new), own));
    }

    private static List<Path> expanded(Value name) {
        Path path = name.path();
        if (!Files.exists(path)) {
            throw name.refusal(path + " does not exist");
        }
        if (Files.isDirectory(path.resolve("META-INF/services"))) {
            return List.of(path);
        }
        List<Path> jars = Files.isDirectory(path) ? jarsIn(path, name) : List.of(path);
        for (Path jar : jars) {
            try {
                new JarFile(jar.toFile()).close();
            } catch (IOException e) {
                throw name.refusal(jar + " is not a jar that can be read: " + e.getMessage());
            }
        }
        return jars;
    }

    private static List<Path> jarsIn(Path folder, Value name) {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> jars = files.filter(
                            file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
            if (jars.isEmpty()) {
                throw name.refusal("the folder " + folder + " holds no jar");
            }
            return jars;
        } catch (IOException e) {
            throw name.refusal("cannot list the folder " + folder);
        }
    }

    private static URL url(Path path) {
        try {
            return path.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
