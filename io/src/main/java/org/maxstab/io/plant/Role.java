package org.maxstab.io.plant;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.maxstab.io.format.Variable;

/** What a variable means to a plant. */
enum Role {
    A,
    B,
    C,
    D,
    E,
    B1,
    C1,
    D11,
    D12,
    D21,
    DT,
    INPUT_DELAY,
    OUTPUT_DELAY,
    INTERNAL_DELAY,
    /** The matrix [A B; C D], which is split before a plant is made. */
    ABCD,
    /** The number of states of an {@link #ABCD}. */
    NX;

    /** Returns the role of the variable or field with this name, or null if it is unrelated to the plant. */
    static @Nullable Role of(String name) {
        return switch (Variable.field(name).strip().toLowerCase(Locale.ROOT)) {
            case "a" -> A;
            case "b", "b2" -> B;
            case "c", "c2" -> C;
            case "d", "d22" -> D;
            case "e" -> E;
            case "b1" -> B1;
            case "c1" -> C1;
            case "d11" -> D11;
            case "d12" -> D12;
            case "d21" -> D21;
            case "dt", "ts" -> DT;
            case "inputdelay" -> INPUT_DELAY;
            case "outputdelay" -> OUTPUT_DELAY;
            case "internaldelay" -> INTERNAL_DELAY;
            case "abcd" -> ABCD;
            case "nx" -> NX;
            default -> null;
        };
    }

    /** Returns the variables that have this role. */
    List<Variable> among(List<Variable> variables) {
        return variables.stream().filter(v -> of(v.name()) == this).toList();
    }

    /** Returns whether this is a matrix of the plant's equations. */
    boolean isMatrix() {
        return compareTo(D21) <= 0;
    }
}
