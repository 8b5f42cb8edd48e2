package org.maxstab;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.maxstab.spi.Provider;

/** One pass of {@link ServiceLoader} over one service, which outlives broken providers and says where each is from. */
final class Discovery<P extends Provider> {
    private static final Pattern ID = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

    /** ServiceLoader moves on after an error only by best effort: a loader that cannot list resources fails forever. */
    private static final int MAX_FAILURES = 1000;

    private final Class<P> service;
    private final String kind;
    private final Tracer tracer;
    private final Consumer<String> problems;
    private final Map<String, P> byId = new TreeMap<>();

    private Discovery(Class<P> service, String kind, ClassLoader loader, Consumer<String> problems) {
        this.service = service;
        this.kind = kind;
        this.tracer = new Tracer(loader);
        this.problems = problems;
    }

    /**
     * Returns the working providers, sorted by id, and reports each broken one.
     *
     * @throws InvalidProblemException naming both jars, if two providers have one id
     */
    static <P extends Provider> List<P> load(
            Class<P> service, String kind, ClassLoader loader, Consumer<String> problems) {
        return new Discovery<>(service, kind, loader, problems).run();
    }

    /** Returns a provider's class and its jar, for messages. */
    static String describe(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return type.getName() + " in "
                + (source == null || source.getLocation() == null ? type.getModule() : jarOf(source.getLocation(), ""));
    }

    private List<P> run() {
        Spliterator<ServiceLoader.Provider<P>> entries =
                ServiceLoader.load(service, tracer).stream().spliterator();
        List<ServiceLoader.Provider<P>> found = new ArrayList<>();
        boolean more = true;
        for (int failures = 0; more && failures < MAX_FAILURES; ) {
            tracer.lastName = "";
            try {
                more = entries.tryAdvance(found::add);
            } catch (ServiceConfigurationError | LinkageError | SecurityException e) {
                failures++;
                String name = tracer.lastName;
                boolean ofList =
                        name.isEmpty() || String.valueOf(e.getMessage()).contains("META-INF/services/");
                report(ofList ? "list" : name + listedIn(name), e);
            }
        }
        found.forEach(this::admit);
        return List.copyOf(byId.values());
    }

    private void admit(ServiceLoader.Provider<P> entry) {
        P provider;
        String id;
        try {
            provider = entry.get();
            id = checkedId(provider);
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            report(describe(entry.type()), e);
            return;
        }
        P rival = byId.put(id, provider);
        if (rival != null) {
            throw duplicate(id, describe(rival.getClass()), describe(provider.getClass()));
        }
        requireOneCopy(id, provider.getClass());
    }

    private static String checkedId(Provider provider) {
        String id = provider.id();
        if (id == null || !ID.matcher(id).matches() || id.equals("auto")) {
            throw new ServiceConfigurationError(
                    "its id is '" + id + "', but must be lower-case words joined by hyphens, and not 'auto'");
        }
        if (provider.description() == null) {
            throw new ServiceConfigurationError("its description is null");
        }
        return id;
    }

    /** Two releases of one plugin share their class names, so the class path would silently hide the second. */
    private void requireOneCopy(String id, Class<?> type) {
        if (type.getModule().isNamed()) {
            return;
        }
        List<String> jars = List.copyOf(
                jarsWith(type.getName().replace('.', '/') + ".class").keySet());
        if (jars.size() > 1) {
            throw duplicate(id, type.getName() + " in " + jars.get(0), "its copy in " + jars.get(1));
        }
    }

    private InvalidProblemException duplicate(String id, String first, String second) {
        return new InvalidProblemException(
                "two " + kind + "s have the id '" + id + "': " + first + " and " + second + "; remove one");
    }

    private void report(String provider, Throwable failure) {
        Throwable cause = failure;
        if (cause instanceof ServiceConfigurationError && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof ExceptionInInitializerError && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String reason = cause instanceof ServiceConfigurationError
                ? String.valueOf(cause.getMessage()).replace(service.getName() + ": ", "")
                : cause.toString();
        problems.accept("the " + kind + " " + provider + " is broken: " + reason);
    }

    /** Returns the jar whose service file names a class that could not be loaded, as the end of a phrase. */
    private String listedIn(String className) {
        for (var jar : jarsWith("META-INF/services/" + service.getName()).entrySet()) {
            if (names(jar.getValue(), className)) {
                return " in " + jar.getKey();
            }
        }
        return "";
    }

    private static boolean names(URL serviceFile, String className) {
        try {
            URLConnection connection = serviceFile.openConnection();
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .anyMatch(line -> line.replaceFirst("#.*", "").strip().equals(className));
            }
        } catch (IOException e) {
            return false;
        }
    }

    private Map<String, URL> jarsWith(String resource) {
        Map<String, URL> jars = new LinkedHashMap<>();
        try {
            for (URL url : Collections.list(tracer.getResources(resource))) {
                jars.put(jarOf(url, resource), url);
            }
            return jars;
        } catch (IOException e) {
            return Map.of();
        }
    }

    /** Returns the path of the jar or the directory that holds a resource. */
    private static String jarOf(URL url, String resource) {
        String path;
        try {
            path = URLDecoder.decode(url.toString().replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            path = url.toString();
        }
        for (String prefix : List.of("jar:", "file:")) {
            path = path.startsWith(prefix) ? path.substring(prefix.length()) : path;
        }
        for (String suffix : List.of(resource, "/", "!")) {
            path = path.endsWith(suffix) ? path.substring(0, path.length() - suffix.length()) : path;
        }
        return path.startsWith("///") ? path.substring(2) : path;
    }

    /** Remembers which class ServiceLoader last asked for, since a linkage error names only what that class lacks. */
    private static final class Tracer extends ClassLoader {
        String lastName = "";

        Tracer(ClassLoader parent) {
            super(parent);
        }

        @Override
        public Class<?> loadClass(String name) throws ClassNotFoundException {
            lastName = name;
            return getParent().loadClass(name);
        }
    }
}
