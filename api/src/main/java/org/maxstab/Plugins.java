package org.maxstab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.maxstab.spi.Provider;
import org.maxstab.spi.Suitability;

/** The providers that {@link ServiceLoader} finds. Each kind is loaded when it is first asked for. */
public final class Plugins {
    private final ClassLoader loader;
    private final Map<Class<?>, List<? extends Provider>> loaded = new ConcurrentHashMap<>();

    private Plugins(ClassLoader loader) {
        this.loader = loader;
    }

    /** Returns the providers of the current thread's context class loader. */
    public static Plugins discover() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return discover(context == null ? Plugins.class.getClassLoader() : context);
    }

    /** Returns the providers of a class loader. */
    public static Plugins discover(ClassLoader loader) {
        return new Plugins(loader);
    }

    /** Returns the providers of one service interface, sorted by id. */
    public <P extends Provider> List<P> all(Class<P> service) {
        return loaded.computeIfAbsent(service, key -> load(service)).stream()
                .map(service::cast)
                .toList();
    }

    /**
     * Returns the provider with this id.
     *
     * @throws InvalidProblemException listing the known ids, if there is none
     */
    public <P extends Provider> P named(Class<P> service, String id) {
        List<P> known = all(service);
        return known.stream()
                .filter(provider -> provider.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InvalidProblemException("unknown " + kind(service) + " '" + id + "'; known: "
                        + String.join(", ", known.stream().map(Provider::id).toList())));
    }

    /**
     * Returns the named provider, or without a name the one that ranks itself highest.
     *
     * @throws InvalidProblemException with the providers' reasons, if none suits
     */
    public <P extends Provider> P choose(Class<P> service, Optional<String> id, Function<P, Suitability> suitability) {
        List<P> candidates = id.isPresent() ? List.of(named(service, id.get())) : all(service);
        List<String> reasons = new ArrayList<>();
        P best = null;
        int bestRank = id.isPresent() ? -1 : 0;
        for (P candidate : candidates) {
            Suitability answer = suitability.apply(candidate);
            if (answer.objection().isPresent()) {
                reasons.add(candidate.id() + ": " + answer.objection().get());
            } else if (answer.rank() > bestRank) {
                best = candidate;
                bestRank = answer.rank();
            }
        }
        if (best == null) {
            throw new InvalidProblemException(
                    id.isPresent()
                            ? "cannot use the " + kind(service) + " " + reasons.get(0)
                            : "no " + kind(service) + " suits this problem"
                                    + (reasons.isEmpty() ? ": none is installed" : "; " + String.join("; ", reasons)));
        }
        return best;
    }

    private <P extends Provider> List<P> load(Class<P> service) {
        return ServiceLoader.load(service, loader).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(Provider::id))
                .toList();
    }

    private static String kind(Class<?> service) {
        return switch (service.getSimpleName()) {
            case "Objective" -> "objective";
            case "GlobalMaximizer" -> "maximizer";
            case "InnerMinimizer" -> "inner solver";
            case "ExpansionStrategy" -> "expansion";
            default -> "provider";
        };
    }
}
