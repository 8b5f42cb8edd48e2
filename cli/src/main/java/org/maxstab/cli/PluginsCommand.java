package org.maxstab.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxstab.Plugins;
import org.maxstab.io.problem.Setting;
import org.maxstab.io.result.JsonText;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Objective;
import org.maxstab.spi.Provider;

/** {@code maxstab plugins}. */
final class PluginsCommand {
    private static final List<Kind> KINDS = List.of(
            new Kind("objectives", "Objectives", Setting.OBJECTIVE, Objective.class),
            new Kind("maximizers", "Maximizers", Setting.MAXIMIZER, GlobalMaximizer.class),
            new Kind("innerSolvers", "Inner solvers", Setting.INNER, InnerMinimizer.class),
            new Kind("expansions", "Expansions", Setting.EXPANSION, ExpansionStrategy.class));

    private record Kind(String key, String title, Setting setting, Class<? extends Provider> service) {}

    private PluginsCommand() {}

    static Exit run(Invocation invocation, Console console) {
        Plugins plugins = PluginPath.of(invocation.flags()).discover();
        console.out().print(invocation.flags().isOn(Setting.JSON) ? json(plugins) : text(plugins));
        plugins.problems().forEach(console::warning);
        return Exit.RESULT;
    }

    private static String text(Plugins plugins) {
        StringBuilder text = new StringBuilder();
        for (Kind kind : KINDS) {
            text.append(text.isEmpty() ? "" : "\n");
            text.append(kind.title() + " (" + kind.setting().flag() + ")\n");
            Table table = new Table();
            plugins.all(kind.service()).forEach(provider -> table.add(provider.id(), provider.description()));
            text.append(table);
        }
        return text.toString();
    }

    private static String json(Plugins plugins) {
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("format", 1);
        for (Kind kind : KINDS) {
            object.put(
                    kind.key(),
                    plugins.all(kind.service()).stream()
                            .map(PluginsCommand::described)
                            .toList());
        }
        object.put("problems", plugins.problems());
        return JsonText.of(object);
    }

    private static Map<String, String> described(Provider provider) {
        Map<String, String> object = new LinkedHashMap<>();
        object.put("id", provider.id());
        object.put("description", provider.description());
        return object;
    }
}
