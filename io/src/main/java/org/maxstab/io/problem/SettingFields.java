package org.maxstab.io.problem;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Restates the YAML forms of a setting as the text that its flag takes, so that one parser reads both. */
final class SettingFields {
    private SettingFields() {}

    static List<Value> values(Setting setting, Field field) {
        List<Field> items = field.someItems();
        return switch (setting) {
            case BOUNDS ->
                tuples(field, ":").stream().map(range -> range.joined(":")).toList();
            case FREE ->
                tuples(field, ",").stream().map(entry -> entry.joined(",")).toList();
            case FIX -> items.stream().map(SettingFields::fixed).toList();
            case TIE -> ties(field).stream().map(SettingFields::tie).toList();
            case AT, START -> List.of(field.joined(","));
            case PLUGIN_PATH -> items.stream().map(Field::scalar).toList();
            default -> List.of(field.scalar());
        };
    }

    /** A flat list such as [-5, 5] is one tuple, unless its items have the separator in them. */
    private static List<Field> tuples(Field field, String separator) {
        boolean flat = field.items().stream()
                .allMatch(item -> item.node() instanceof Node.Scalar scalar
                        && !scalar.text().contains(separator));
        return flat ? List.of(field) : field.items();
    }

    private static Value fixed(Field item) {
        if (!item.isMapping()) {
            return item.joined(",");
        }
        Map<String, Field> members = item.members(List.of("entry", "value"));
        return item.value(item.required(members, "entry").joined(",").text() + "="
                + item.required(members, "value").scalar().text());
    }

    /** A list of single entries, such as [[1, 1], [2, 2]], is one tie. */
    private static List<Field> ties(Field field) {
        boolean one = field.items().stream().noneMatch(item -> tie(item).text().contains(":"));
        return one ? List.of(field) : field.items();
    }

    private static Value tie(Field group) {
        return group.value(tuples(group, ",").stream()
                .map(entry -> entry.joined(",").text())
                .collect(Collectors.joining(":")));
    }
}
