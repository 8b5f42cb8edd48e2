package org.maxstab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Objective;
import org.maxstab.spi.Provider;
import org.maxstab.spi.Suitability;

/**
 * The providers that {@link java.util.ServiceLoader} finds, on the class path and the module path. Each kind is loaded
 * when it is first asked for. A broken provider is left out and named in {@link #problems}. Any thread may use this.
 */
public final class Plugins {
    private final ClassLoader loader;
    private final Map<Class<?>, List<? extends Provider>> loaded = new ConcurrentHashMap<>();
    private final Set<String> problems = new CopyOnWriteArraySet<>();

    private Plugins(ClassLoader loader) {
        this.loader = loader;
    }

    /** Returns the providers of the thread's context class loader, or of maxstab's own if that does not see maxstab. */
    public static Plugins discover() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return discover(context != null && seesThisApi(context) ? context : Plugins.class.getClassLoader());
    }

    /** Returns the providers of a class loader. */
    public static Plugins discover(ClassLoader loader) {
        return new Plugins(loader);
    }

    /**
     * Returns the working providers of one service interface, sorted by id.
     *
     * @throws InvalidProblemException naming both jars, if two of them have the same id
     */
    public <P extends Provider> List<P> all(Class<P> service) {
        return loaded
                .computeIfAbsent(service, key -> Discovery.load(service, kind(service), loader, problems::add))
                .stream()
                .map(service::cast)
                .toList();
    }

    /**
     * Returns one sentence for each broken provider, with its class, its jar and the cause: those of every kind that
     * cannot be loaded, and those that have so far failed to say whether they suit.
     *
     * @throws InvalidProblemException naming both jars, if two providers of one kind have the same id
     */
    public List<String> problems() {
        all(Objective.class);
        all(GlobalMaximizer.class);
        all(InnerMinimizer.class);
        all(ExpansionStrategy.class);
        return List.copyOf(problems);
    }

    /**
     * Returns the provider with this id.
     *
     * @throws InvalidProblemException listing the known ids and the broken providers, if there is none
     */
    public <P extends Provider> P named(Class<P> service, String id) {
        List<String> known = new ArrayList<>();
        for (P provider : all(service)) {
            if (provider.id().equals(id)) {
                return provider;
            }
            known.add(provider.id());
        }
        throw refusal(
                service,
                "unknown " + kind(service) + " '" + id + "'; "
                        + (known.isEmpty() ? "none is installed" : "known: " + String.join(", ", known)));
    }

    /**
     * Returns the named provider, or without a name the one that ranks itself highest. A provider whose answer fails is
     * passed over, unless it throws {@link InvalidProblemException}, which blames the input and ends the choice.
     *
     * @throws InvalidProblemException with the providers' reasons, if none suits
     */
    public <P extends Provider> P choose(Class<P> service, Optional<String> id, Function<P, Suitability> suitability) {
        List<P> candidates = id.isPresent() ? List.of(named(service, id.get())) : all(service);
        List<String> reasons = new ArrayList<>();
        P best = null;
        int bestRank = id.isPresent() ? -1 : 0;
        for (P candidate : candidates) {
            Suitability answer = ask(service, candidate, suitability);
            if (answer.objection().isPresent()) {
                reasons.add(candidate.id() + ": " + answer.objection().get());
            } else if (answer.rank() > bestRank) {
                best = candidate;
                bestRank = answer.rank();
            } else if (answer.rank() == 0) {
                reasons.add(candidate.id() + ": it runs only if it is named");
            }
        }
        if (best != null) {
            return best;
        }
        if (id.isPresent()) {
            throw new InvalidProblemException("cannot use the " + kind(service) + " " + reasons.get(0));
        }
        throw refusal(
                service,
                "no " + kind(service) + " suits this problem"
                        + (reasons.isEmpty() ? ": none is installed" : "; " + String.join("; ", reasons)));
    }

    private <P extends Provider> Suitability ask(Class<P> service, P provider, Function<P, Suitability> suitability) {
        try {
            return Objects.requireNonNull(suitability.apply(provider), "the answer is null");
        } catch (InvalidProblemException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            String source = Discovery.describe(provider.getClass());
            problems.add("the " + kind(service) + " " + source + " failed to say whether it suits: " + e);
            return Suitability.no(source + " failed with " + e);
        }
    }

    /** Adds the broken providers of this kind to a message, since the wanted one may be among them. */
    private InvalidProblemException refusal(Class<?> service, String message) {
        StringBuilder text = new StringBuilder(message);
        for (String problem : problems) {
            if (problem.startsWith("the " + kind(service) + " ")) {
                text.append("; ").append(problem);
            }
        }
        return new InvalidProblemException(text.toString());
    }

    /** Hosts that load jars at run time, such as MATLAB, may leave a context loader that knows nothing of them. */
    private static boolean seesThisApi(ClassLoader loader) {
        try {
            return Class.forName(Provider.class.getName(), false, loader) == Provider.class;
        } catch (ClassNotFoundException e) {
            return false;
        }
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
