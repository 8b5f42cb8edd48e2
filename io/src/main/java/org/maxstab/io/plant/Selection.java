package org.maxstab.io.plant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Variable;
import org.maxstab.io.format.Variable.Kind;

/** Finds the plant, or one matrix, among all that a file holds. Where there are two answers it refuses. */
final class Selection {
    /** The struct beside A in which the SuiteSparse collection keeps the other matrices of a model. */
    static final String ANNEX = "aux";

    private static final int MOST_LISTED = 30;
    private static final int LONGEST_NAME = 80;

    private Selection() {}

    /** Returns the plant's variables: those of the one scope that has an A, and the matrices in its annex; or none. */
    static List<Variable> plant(List<Variable> found) {
        Set<String> withA = Role.A.among(found).stream().map(Variable::scope).collect(Collectors.toSet());
        Map<String, List<Variable>> scopes = new LinkedHashMap<>();
        for (Variable variable : found) {
            Role role = Role.of(variable.name());
            if (role != null && role != Role.ABCD && role != Role.NX) {
                String scope = variable.scope();
                if (role.isMatrix() && !withA.contains(scope) && withA.contains(home(variable))) {
                    scope = home(variable);
                }
                scopes.computeIfAbsent(scope, s -> new ArrayList<>()).add(variable);
            }
        }
        List<List<Variable>> candidates = filter(List.copyOf(scopes.values()), scope -> has(scope, Role.A));
        List<List<Variable>> serious = filter(candidates, Selection::isMoreThanACoefficient);
        if (serious.isEmpty()) {
            refuseModels(found);
            PackedSystem.refuseWhole(found);
        } else {
            candidates = serious;
        }
        if (candidates.size() > 1) {
            List<Variable> rivals = new ArrayList<>();
            candidates.forEach(scope -> rivals.addAll(Role.A.among(scope)));
            throw new InvalidProblemException(
                    "it holds " + candidates.size() + " plants; save each in a file of its own; " + list(rivals));
        }
        return candidates.isEmpty() ? List.of() : candidates.get(0);
    }

    /** Returns the scope of a variable, where an {@link #ANNEX} counts as the struct around it. */
    static String home(Variable variable) {
        return variable.scope().replaceFirst("(?<![^.])" + ANNEX + "\\.$", "");
    }

    /** Returns the only matrix, not counting single numbers beside it, or null. */
    static @Nullable Variable onlyMatrix(List<Variable> found) {
        List<Variable> numeric = filter(found, Variable::isNumeric);
        List<Variable> matrices =
                numeric.size() == 1 ? numeric : filter(numeric, v -> v.kind() == Kind.MATRIX || v.kind() == Kind.LIST);
        return matrices.size() == 1 ? matrices.get(0) : null;
    }

    /** Returns the variable with this name; failing that, in another case; failing that, as a field of a struct. */
    static Variable named(List<Variable> found, String name) {
        List<Variable> matches = filter(found, v -> v.name().equals(name));
        if (matches.isEmpty()) {
            matches = filter(found, v -> v.name().equalsIgnoreCase(name));
        }
        if (matches.isEmpty()) {
            matches = filter(found, v -> v.field().equalsIgnoreCase(name));
        }
        if (matches.isEmpty()) {
            refuseModels(found);
            throw new InvalidProblemException("there is no variable " + name + "; " + list(found));
        }
        if (matches.size() > 1) {
            throw new InvalidProblemException("the name " + name + " is ambiguous; " + list(matches));
        }
        return matches.get(0);
    }

    /** Lists variables for a message. */
    static String list(List<Variable> found) {
        return found.isEmpty() ? "found no variables" : list("found ", found);
    }

    static String list(String prefix, List<Variable> found) {
        StringJoiner names = new StringJoiner(", ", prefix, "");
        for (Variable variable : found.subList(0, Math.min(found.size(), MOST_LISTED))) {
            names.add(printable(variable.name()) + " (" + printable(variable.description()) + ")");
        }
        return names + (found.size() > MOST_LISTED ? " and " + (found.size() - MOST_LISTED) + " more" : "");
    }

    private static String printable(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_NAME)).replaceAll("\\p{Cc}", "?");
    }

    static <T> List<T> filter(List<T> items, Predicate<T> test) {
        List<T> kept = new ArrayList<>(items);
        kept.removeIf(test.negate());
        return kept;
    }

    /** A lone number called a, as in a struct of settings, does not compete with a plant. */
    private static boolean isMoreThanACoefficient(List<Variable> scope) {
        return (has(scope, Role.B) && has(scope, Role.C)) || has(filter(scope, v -> v.kind() == Kind.MATRIX), Role.A);
    }

    private static void refuseModels(List<Variable> found) {
        for (Variable model : found) {
            if (model.kind() == Kind.MODEL) {
                String export = model.description().endsWith(" sparss") ? "sparssdata" : "dssdata";
                throw new InvalidProblemException(model.name() + " is " + model.description()
                        + ", which only MATLAB or Octave can read. Export it there with: [A,B,C,D,E,Ts] = " + export
                        + "(" + model.name() + "); save('plant.mat','A','B','C','D','E','Ts')");
            }
        }
    }

    private static boolean has(List<Variable> scope, Role role) {
        return !role.among(scope).isEmpty();
    }
}
