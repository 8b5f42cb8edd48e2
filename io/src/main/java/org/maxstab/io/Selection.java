package org.maxstab.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Variable;
import org.maxstab.io.format.Variable.Kind;

/** Finds the plant, or one matrix, among all that a file holds. Where there are two answers it refuses. */
final class Selection {
    private static final int MOST_LISTED = 30;
    private static final int LONGEST_NAME = 80;

    private Selection() {}

    /** Returns the plant's variables: those of the one scope that has an A. They are none if no scope has. */
    static List<Variable> plant(List<Variable> found) {
        Map<String, List<Variable>> scopes = new LinkedHashMap<>();
        for (Variable variable : found) {
            if (Role.of(variable.name()) != null) {
                scopes.computeIfAbsent(variable.scope(), s -> new ArrayList<>()).add(variable);
            }
        }
        scopes.values().forEach(Selection::dropNamesakes);
        List<List<Variable>> candidates = filter(List.copyOf(scopes.values()), scope -> has(scope, Role.A));
        List<List<Variable>> serious = filter(candidates, Selection::isMoreThanACoefficient);
        if (serious.isEmpty()) {
            refuseModels(found);
        } else {
            candidates = serious;
        }
        if (candidates.size() > 1) {
            List<Variable> rivals = new ArrayList<>();
            candidates.forEach(scope -> rivals.addAll(filter(scope, v -> Role.of(v.name()) == Role.A)));
            throw new InvalidProblemException(
                    "it holds " + candidates.size() + " plants; save each in a file of its own; " + list(rivals));
        }
        if (candidates.isEmpty()) {
            return List.of();
        }
        refuseStrays(candidates.get(0), found);
        return candidates.get(0);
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
        StringJoiner names = new StringJoiner(", ", "found ", "").setEmptyValue("found no variables");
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

    /** Beside a matrix A, a text, a cell array or a struct called c or e is unrelated; one called E is a mistake. */
    private static void dropNamesakes(List<Variable> scope) {
        if (!filter(scope, v -> v.isNumeric() && v.field().equals("A")).isEmpty()) {
            scope.removeIf(v -> !v.isNumeric() && v.field().matches("[a-e]\\d*"));
        }
    }

    /** A lone number called a, as in a struct of settings, does not compete with a plant. */
    private static boolean isMoreThanACoefficient(List<Variable> scope) {
        return (has(scope, Role.B) && has(scope, Role.C)) || has(filter(scope, v -> v.kind() == Kind.MATRIX), Role.A);
    }

    /** Refuses a D, an E or a sampling time outside the plant's struct, which may or may not belong to it. */
    private static void refuseStrays(List<Variable> plant, List<Variable> found) {
        String scope = plant.get(0).scope();
        for (Variable variable : found) {
            Role role = Role.of(variable.name());
            if ((role == Role.D || role == Role.E || role == Role.DT)
                    && scope.startsWith(variable.scope())
                    && variable.isNumeric()
                    && variable.matrix().nonzeros() > 0
                    && !has(plant, role)) {
                throw new InvalidProblemException("the plant is in " + scope.substring(0, scope.length() - 1) + ", but "
                        + variable.name() + " stands outside it; move it in if it belongs to the plant, or rename it");
            }
        }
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
        return !filter(scope, v -> Role.of(v.name()) == role).isEmpty();
    }
}
