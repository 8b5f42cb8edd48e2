package org.maxstab.io.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxstab.Matrix;
import org.maxstab.io.plant.PlantReader;
import org.maxstab.io.text.MatrixText;

/** Reads a matrix of a problem file: inline in one of several forms, or from another file. */
final class MatrixFields {
    /** Text that is a matrix and not a file's name: it has brackets or several lines, or only what numbers are made of. */
    private static final Pattern INLINE =
            Pattern.compile("(?s)\\[.*|.*\\n.*|[-+\u2212]?\\.?\\d[-+\u2212\\d.,;\\seEdDij]*+");

    private static final Pattern SEVERAL_ENTRIES = Pattern.compile("[\\s;]");

    private final PlantReader reader;
    private final Consumer<Path> filesRead;

    MatrixFields(PlantReader reader, Consumer<Path> filesRead) {
        this.reader = reader;
        this.filesRead = filesRead;
    }

    Matrix read(Field field) {
        if (field.isMapping()) {
            Map<String, Field> members = field.members(List.of("file", "variable"));
            Field variable = members.get("variable");
            return fromFile(
                    field.required(members, "file").scalar(),
                    variable == null ? null : variable.scalar().text());
        }
        if (field.node() instanceof Node.Sequence list) {
            return list.items().isEmpty() ? Matrix.zero(0, 0) : inline(field, "[" + rows(field, list) + "]");
        }
        if (field.node() instanceof Node.Scalar folded && !folded.source().isEmpty()) {
            return inline(field, folded.source().toString());
        }
        Value text = field.scalar();
        return INLINE.matcher(text.text()).matches() ? inline(field, text.text()) : fromFile(text, null);
    }

    private Matrix fromFile(Value name, @Nullable String variable) {
        filesRead.accept(name.path());
        return name.blaming(() -> reader.matrix(name.path(), variable));
    }

    private static Matrix inline(Field field, String text) {
        return field.value("").blaming(() -> MatrixText.parse(text, field.place()));
    }

    /** Returns the rows in MATLAB's notation, without the brackets. */
    private static String rows(Field field, Node.Sequence list) {
        boolean bracketed = !list.source().isEmpty();
        if (!bracketed || field.items().stream().anyMatch(Field::isList)) {
            return field.items().stream().map(MatrixFields::row).collect(Collectors.joining("; "));
        }
        String entries = row(field);
        if (!SEVERAL_ENTRIES.matcher(field.joined(",").text()).find()) {
            return entries;
        }
        // YAML saw [1 2; 3 4] as words, and lost the line breaks between them.
        String source = list.source().toString();
        return source.contains("\"") || source.contains("'") ? entries : source.substring(1, source.length() - 1);
    }

    private static String row(Field row) {
        if (row.items().isEmpty()) {
            throw row.refusal("a row is empty");
        }
        return row.joined(", ").text();
    }
}
