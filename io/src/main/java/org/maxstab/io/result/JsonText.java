package org.maxstab.io.result;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, arrays and scalars as JSON. The text is ASCII, so that no encoding can change it. */
public final class JsonText {
    private JsonText() {}

    /** Returns an object with one member a line. A number that is not finite becomes null. */
    public static String of(Map<String, ?> object) {
        return members(object, new StringJoiner(",\n  ", "{\n  ", "\n}\n"));
    }

    private static String value(@Nullable Object value) {
        if (value instanceof Map<?, ?> object) {
            return members(object, new StringJoiner(", ", "{", "}"));
        } else if (value instanceof Collection<?> list) {
            StringJoiner items = new StringJoiner(", ", "[", "]");
            list.forEach(item -> items.add(value(item)));
            return items.toString();
        } else if (value instanceof double[][] rows) {
            return value(Arrays.asList(rows));
        } else if (value instanceof double[] numbers) {
            return value(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof Double number) {
            return Double.isFinite(number) ? Double.toString(number + 0.0) : "null";
        }
        return value instanceof String text ? quoted(text) : String.valueOf(value);
    }

    private static String members(Map<?, ?> object, StringJoiner members) {
        object.forEach((key, member) -> members.add(quoted(key.toString()) + ": " + value(member)));
        return members.toString();
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c < ' ' || c > '~') {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
