package org.maxstab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxstab.Goal;
import org.maxstab.InvalidProblemException;
import org.maxstab.Options;
import org.maxstab.Plant;
import org.maxstab.Plugins;
import org.maxstab.Problem;
import org.maxstab.io.PlantFiles;
import org.maxstab.io.problem.Setting;
import org.maxstab.io.problem.Settings;
import org.maxstab.io.problem.Statement;
import org.maxstab.io.problem.Value;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Objective;
import org.maxstab.spi.Provider;

/**
 * What a solve or an evaluation is asked to do, read and checked.
 *
 * @param settings the problem file's, overridden by the flags
 * @param filesRead the inputs, which no output may replace
 * @param notes what the readers said of variables that they passed over
 */
record Request(Problem problem, Options options, Settings settings, List<Path> filesRead, List<String> notes) {
    private static final int MAX_UNNAMED_GAINS = 1000;

    static Request of(Invocation invocation, Console console) {
        List<String> notes = new ArrayList<>();
        Statement statement = Statement.read(invocation.files(), notes::add);
        if (invocation.command() == Command.SOLVE) {
            requireTunable(statement.plants(), invocation.files());
        }
        Settings given = statement.settings().overriddenBy(invocation.flags());
        PluginPath pluginPath = PluginPath.of(given);
        Plugins plugins = pluginPath.discover();
        if (!pluginPath.jars().isEmpty()) {
            plugins.problems().forEach(console::warning);
        }
        Optional<Value> chosen = given.get(Setting.OBJECTIVE);
        requireKnown(plugins, Objective.class, chosen);
        Objective objective = plugins.named(
                Objective.class, chosen.map(Value::text).orElse(Goal.defaults().objective()));
        Settings settings = merged(statement.settings(), invocation, objective);
        requireKnown(plugins, GlobalMaximizer.class, named(settings, Setting.MAXIMIZER));
        requireKnown(plugins, InnerMinimizer.class, named(settings, Setting.INNER));
        requireKnown(plugins, ExpansionStrategy.class, named(settings, Setting.EXPANSION));
        Options options = settings.options().withPlugins(plugins);

        List<Path> filesRead = new ArrayList<>(statement.files());
        filesRead.addAll(pluginPath.jars());
        return new Request(
                statement.problem(withFewGains(settings, statement, invocation)), options, settings, filesRead, notes);
    }

    /** Returns what people call the value. */
    String title() {
        return options.plugins().named(Objective.class, problem.objective()).title(problem.region());
    }

    /** A plant without B or C can be evaluated, so only a solve finds out that they are missing or misnamed. */
    private static void requireTunable(List<Plant> plants, List<Path> files) {
        for (int k = 0; k < plants.size() && plants.size() == files.size(); k++) {
            boolean noB = plants.get(k).b().columns() == 0;
            boolean noC = plants.get(k).c().rows() == 0;
            if ((noB || noC) && !PlantFiles.isProblemFile(files.get(k))) {
                throw new InvalidProblemException(files.get(k)
                        + ": there is nothing to tune: a plant needs B and C, and "
                        + (noB && noC ? "both are" : noB ? "B is" : "C is") + " missing or empty; found "
                        + String.join(", ", PlantFiles.variables(files.get(k)).keySet()));
            }
        }
    }

    /** The open loop needs no parameter, so a huge gain that nothing refers to is cut down to one. */
    private static Settings withFewGains(Settings settings, Statement statement, Invocation invocation) {
        if (invocation.command() != Command.EVAL
                || statement.plants().isEmpty()
                || statement.namesParameters()
                || Stream.of(Setting.AT, Setting.FREE, Setting.FIX, Setting.TIE, Setting.ORDER, Setting.BOUNDS)
                        .anyMatch(setting -> settings.get(setting).isPresent())) {
            return settings;
        }
        Plant plant = statement.plants().get(0);
        return (long) plant.b().columns() * plant.c().rows() <= MAX_UNNAMED_GAINS
                ? settings
                : settings.overriddenBy(new Settings(Map.of(Setting.FREE, List.of(Value.ofFlag(Setting.FREE, "1,1")))));
    }

    /** Returns the id of a provider, unless it is left to the automatic choice. */
    static Optional<Value> named(Settings settings, Setting setting) {
        return settings.get(setting).filter(id -> !id.text().equals("auto"));
    }

    /**
     * One problem file serves every command and, by a flag, every objective, so what it says for the others is left
     * out. A flag that has no effect is refused, as is a key that has none with the file's own objective.
     */
    private static Settings merged(Settings file, Invocation invocation, Objective objective) {
        Command command = invocation.command();
        Settings flags = invocation.flags();
        boolean replaced = flags.get(Setting.OBJECTIVE).isPresent();
        Settings settings = file.keeping(setting -> command.accepts(setting)
                        && (setting != Setting.OUT || command == Command.SOLVE)
                        && !(replaced && isIgnoredBy(objective, setting)))
                .overriddenBy(flags);
        for (Setting setting : Setting.values()) {
            Optional<Value> value = named(settings, setting);
            if (value.isPresent() && isIgnoredBy(objective, setting)) {
                throw new InvalidProblemException(
                        value.get().place() + " has no effect with the objective " + objective.id());
            }
        }
        return settings;
    }

    private static boolean isIgnoredBy(Objective objective, Setting setting) {
        return objective.ignoredSettings().contains(setting.key());
    }

    private static void requireKnown(Plugins plugins, Class<? extends Provider> kind, Optional<Value> id) {
        if (id.isPresent()) {
            id.get().blaming(() -> plugins.named(kind, id.get().text()));
        }
    }
}
