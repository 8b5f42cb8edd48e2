package org.maxstab.io.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.maxstab.InvalidProblemException;

/** A node with the key and the line under which a problem file holds it. */
record Field(Path file, String key, int line, Node node) {
    /** No known key is nearly this long, so the rest of a longer one says nothing about which was meant. */
    private static final int MAX_COMPARED_LENGTH = 40;

    private static final int MAX_ITEMS = 1000;

    String place() {
        return file + ", line " + line + (key.isEmpty() ? "" : ", " + key);
    }

    InvalidProblemException refusal(String cause) {
        return value("").refusal(cause);
    }

    /** Returns text that stands at this place. */
    Value value(String text) {
        return new Value(text, place(), file);
    }

    Value scalar() {
        if (!(node instanceof Node.Scalar scalar)) {
            throw refusal("expected one value, but found " + (isList() ? "a list" : "a mapping"));
        }
        if (scalar.text().isBlank()) {
            throw refusal("the value is missing");
        }
        return value(scalar.text().strip());
    }

    /** Returns a scalar, or a list of scalars with a separator between them, as the command line writes it. */
    Value joined(String separator) {
        return value(items().stream().map(item -> item.scalar().text()).collect(Collectors.joining(separator)));
    }

    boolean isList() {
        return node instanceof Node.Sequence;
    }

    boolean isMapping() {
        return node instanceof Node.Mapping;
    }

    /** Returns the items of a list. Anything else is a list of one. */
    List<Field> items() {
        if (!(node instanceof Node.Sequence list)) {
            return List.of(this);
        }
        List<Field> items = new ArrayList<>();
        list.items().forEach(item -> items.add(new Field(file, key, item.line(), item)));
        return items;
    }

    /** Returns the items of a list that may be neither empty nor very long. */
    List<Field> someItems() {
        List<Field> items = items();
        if (items.isEmpty() || items.size() > MAX_ITEMS) {
            throw refusal("the list has " + items.size() + " items, but needs from 1 to " + MAX_ITEMS);
        }
        return items;
    }

    /** Returns the members of a mapping whose keys are the user's own names. */
    Map<String, Field> members() {
        if (!(node instanceof Node.Mapping mapping)) {
            throw refusal("expected lines of the form 'key: value'");
        }
        Map<String, Field> members = new LinkedHashMap<>();
        mapping.members()
                .forEach((name, member) -> members.put(name, new Field(file, name, member.line(), member.value())));
        return members;
    }

    /** Returns the members of a mapping under these known keys, which may be written in any letter case. */
    Map<String, Field> members(List<String> known) {
        Map<String, Field> members = new LinkedHashMap<>();
        members().forEach((name, member) -> {
            String nearest =
                    known.stream().filter(name::equalsIgnoreCase).findFirst().orElseThrow(() -> unknown(member, known));
            Field earlier = members.put(nearest, member);
            if (earlier != null) {
                throw member.refusal("duplicate key '" + name + "', first given on line " + earlier.line());
            }
        });
        return members;
    }

    /** Returns a member that this mapping must have. */
    Field required(Map<String, Field> members, String name) {
        Field member = members.get(name);
        if (member == null) {
            throw refusal("'" + name + "' is missing");
        }
        return member;
    }

    private InvalidProblemException unknown(Field member, List<String> known) {
        String name = member.key.substring(0, Math.min(member.key.length(), MAX_COMPARED_LENGTH));
        String nearest = known.stream()
                .min(Comparator.comparingInt(
                        other -> editDistance(name.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT))))
                .orElseThrow();
        return new InvalidProblemException(file + ", line " + member.line + ": unknown key '" + name
                + "'; the nearest known key is '" + nearest + "'");
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int editDistance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
