package org.maxstab.io.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.Matrix;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;

/** The named fields of a result, which the JSON and the MAT file share. docs/results.md describes them. */
public final class ResultFields {
    private static final int FORMAT = 1;

    private final Design design;
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    private ResultFields(Design design, @Nullable Result result, List<String> notes) {
        this.design = design;
        Problem problem = design.problem();
        fields.put("format", FORMAT);
        fields.put("objective", problem.objective());
        problem.epsilon().ifPresent(epsilon -> fields.put("epsilon", epsilon));
        fields.put("discrete", problem.region() == Region.UNIT_DISC);
        if (result != null) {
            fields.put("status", result.status().id());
        }
        fields.put("value", design.value());
        fields.put(
                "bound",
                result == null || result.bound().isEmpty()
                        ? null
                        : result.bound().getAsDouble());
        fields.put("parameters", problem.parameters());
        fields.put("x", design.x());
        design.gain().ifPresent(gain -> fields.put("K", gain));
        design.controller()
                .ifPresent(parts -> fields.put(
                        "controller", ordered("a", parts.a(), "b", parts.b(), "c", parts.c(), "d", parts.d())));
        fields.put("stable", design.isStable());
        fields.put("z", design.z().orElse(null));
        if (result == null) {
            fields.put("gradient", design.gradient());
        } else {
            fields.put(
                    "onEdge",
                    result.parametersOnEdge().stream()
                            .map(problem.parameters()::get)
                            .toList());
            fields.put("maximizer", result.maximizer());
        }
        fields.put("confirmed", design.isConfirmed());
        fields.put("roundingFloor", design.roundingFloor());
        fields.put("notes", List.copyOf(notes));
        fields.put("fullEvaluations", result == null ? 1 : result.fullEvaluations());
        fields.put("subspaceDimension", result == null ? 0 : result.subspaceDimension());
        fields.put("seconds", design.seconds());
    }

    /** Returns the fields of a solve, with these notes. */
    public static ResultFields of(Result result, List<String> notes) {
        return new ResultFields(result.design(), result, notes);
    }

    /** Returns the fields of an evaluation, with these notes. */
    public static ResultFields of(Design design, List<String> notes) {
        return new ResultFields(design, null, notes);
    }

    /** Returns one JSON object, which ends with a line break. */
    public String json() {
        Map<String, @Nullable Object> plain = new LinkedHashMap<>();
        fields.forEach((key, value) -> plain.put(key, plain(value)));
        return JsonText.of(plain);
    }

    Design design() {
        return design;
    }

    Map<String, @Nullable Object> fields() {
        return fields;
    }

    private @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Complex z) {
            return ordered("re", z.re(), "im", z.im());
        } else if (value instanceof Matrix matrix) {
            return rows(matrix);
        } else if (value instanceof Map<?, ?> object) {
            Map<Object, @Nullable Object> plain = new LinkedHashMap<>();
            object.forEach((key, member) -> plain.put(key, plain(member)));
            return plain;
        }
        return value;
    }

    /** The problem decides the form of an entry, so that it does not change when an imaginary part happens to be 0. */
    private Object rows(Matrix matrix) {
        if (!design.problem().structure().hasComplexGains()) {
            return matrix.toArray();
        }
        return IntStream.range(0, matrix.rows())
                .mapToObj(i -> IntStream.range(0, matrix.columns())
                        .mapToObj(j -> plain(matrix.get(i, j)))
                        .toList())
                .toList();
    }

    private static Map<Object, Object> ordered(Object... keysAndValues) {
        Map<Object, Object> object = new LinkedHashMap<>();
        for (int k = 0; k < keysAndValues.length; k += 2) {
            object.put(keysAndValues[k], keysAndValues[k + 1]);
        }
        return object;
    }
}
