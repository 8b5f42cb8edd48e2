package org.maxstab.io.plant;

import static org.maxstab.io.plant.Selection.filter;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Variable;
import org.maxstab.io.format.Variable.Kind;

/** Tells a plant's matrices from other variables with their names, such as a damping constant d or a modulus E. */
final class LookAlikes {
    /** The parts are compared in pairs. Only a file that repeats its names can have this many. */
    private static final int MOST_PARTS = 200;

    private final List<Variable> parts;

    /** The A that sets the number of states, and the letter case that is expected of the other names. */
    private final Variable a;

    private LookAlikes(List<Variable> parts, Variable a) {
        this.parts = parts;
        this.a = a;
    }

    /** Returns the parts without those that cannot belong to the plant. One that may or may not is noted or refused. */
    static List<Variable> removed(List<Variable> parts, Consumer<String> notes) {
        if (parts.size() > MOST_PARTS) {
            throw new InvalidProblemException(
                    "the plant's names are repeated; keep one of each; " + Selection.list(parts));
        }
        return filter(Role.A.among(parts), Variable::isNumeric).stream()
                .min(Comparator.comparing(LookAlikes::isScalar).thenComparing(Variable::field))
                .map(a -> {
                    LookAlikes all = new LookAlikes(parts, a);
                    List<Variable> kept = filter(parts, v -> !all.cannotBelong(v));
                    new LookAlikes(kept, a).questionOtherCase(notes);
                    return kept;
                })
                .orElse(parts);
    }

    private boolean cannotBelong(Variable variable) {
        if (!variable.isNumeric()) {
            // Beside a matrix A, a text, a cell array or a struct called e is unrelated; one called E is a mistake.
            return a.field().equals("A") && variable.field().matches("[a-e]\\d*");
        }
        Role role = Role.of(variable.name());
        if (role == null || !role.isMatrix() || variable.equals(a)) {
            return false;
        }
        boolean misfit = isScalar(variable) && !numberFits(role);
        for (Variable rival : filter(role.among(parts), Variable::isNumeric)) {
            // SuiteSparse has a right-hand side Problem.b beside Problem.aux.B.
            boolean weaker = isScalar(variable) || !rival.scope().equals(variable.scope());
            if ((weaker && hasOtherCase(variable) && !hasOtherCase(rival))
                    || (misfit && !isScalar(rival) && !rival.name().equals(variable.name()))) {
                return true;
            }
        }
        return misfit && (hasOtherCase(variable) || role == Role.E);
    }

    /** The names A, b, c and d are the custom for one input and one output. Any other mix of cases is in doubt. */
    private void questionOtherCase(Consumer<String> notes) {
        List<Variable> others = filter(parts, v -> v.isNumeric() && hasOtherCase(v));
        boolean customary =
                !Role.B.among(others).isEmpty() && !Role.C.among(others).isEmpty();
        for (Variable variable : others) {
            Role role = Role.of(variable.name());
            boolean inputOrOutput = role == Role.B || role == Role.C;
            if (role == null
                    || !role.isMatrix()
                    || role.among(parts).size() > 1
                    || variable.matrix().nonzeros() == 0
                    || (customary && (inputOrOutput || role == Role.D))) {
                continue;
            }
            if (isScalar(variable) && !inputOrOutput) {
                throw new InvalidProblemException("the number " + variable.name() + " may be the plant's " + role
                        + " or an unrelated constant, as its letter case is not that of " + a.name()
                        + "; write both names in one case if it belongs to the plant, or else remove it");
            }
            notes.accept(variable.name() + " is taken as the plant's " + role
                    + ", though its letter case is not that of " + a.name() + "; rename it if it is unrelated");
        }
    }

    /** Returns whether a 1x1 matrix has the right shape for a role. */
    private boolean numberFits(Role role) {
        return switch (role) {
            case D -> isVector(Role.C) && isVector(Role.B);
            case D11 -> isVector(Role.C1) && isVector(Role.B1);
            case D12 -> isVector(Role.C1) && isVector(Role.B);
            case D21 -> isVector(Role.C) && isVector(Role.B1);
            default -> isScalar(a);
        };
    }

    /** Returns whether the matrix in a role has one entry for each state. */
    private boolean isVector(Role role) {
        return filter(role.among(parts), Variable::isNumeric).stream()
                .map(Variable::matrix)
                .anyMatch(m -> (long) m.rows() * m.columns() == a.matrix().rows());
    }

    private boolean hasOtherCase(Variable variable) {
        return isUpperCase(variable) != isUpperCase(a);
    }

    private static boolean isUpperCase(Variable variable) {
        return Character.isUpperCase(variable.field().strip().charAt(0));
    }

    private static boolean isScalar(Variable variable) {
        return variable.kind() == Kind.SCALAR;
    }
}
