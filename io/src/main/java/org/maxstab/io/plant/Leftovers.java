package org.maxstab.io.plant;

import static org.maxstab.io.plant.Selection.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Variable;
import org.maxstab.io.format.Variable.Kind;

/** Accounts for the variables that are not used: each that could be part of the plant is refused or noted. */
final class Leftovers {
    private Leftovers() {}

    /** Goes through what was found beside the parts of a plant. */
    static void check(List<Variable> parts, List<Variable> found, Consumer<String> notes) {
        List<Variable> stateMatrices = filter(Role.A.among(parts), Variable::isNumeric);
        if (stateMatrices.isEmpty()) {
            return;
        }
        Variable a = stateMatrices.get(0);
        List<Variable> rest = filter(found, v -> !parts.contains(v) && !a.name().startsWith(v.name() + "."));
        for (Variable variable : rest) {
            refuseStray(variable, a, parts);
            refuseOtherReading(variable, a);
        }
        Matrix states = Matrix.of(new double[][] {{a.matrix().rows()}});
        rest.removeIf(v -> Role.of(v.name()) == Role.NX && states.equals(v.value()));
        boolean lacksE = Role.E.among(parts).isEmpty();
        note(filter(rest, v -> mayBelong(v) || (lacksE && isMassMatrix(v, a))), notes);
    }

    /** Goes through what was found beside the only matrix of a file. */
    static void checkBeside(Variable only, List<Variable> found, Consumer<String> notes) {
        note(filter(found, v -> !v.equals(only) && mayBelong(v)), notes);
    }

    private static void note(List<Variable> passedOver, Consumer<String> notes) {
        if (!passedOver.isEmpty()) {
            notes.accept(
                    Selection.list("passed over ", passedOver)
                            + "; what belongs to the plant must stand beside A, as a numeric matrix of the right name and shape");
        }
    }

    /** The name of something unread may be a path, such as E.pkl or rod.E, and then any piece of it counts. */
    private static boolean mayBelong(Variable variable) {
        if (variable.isNumeric()) {
            return variable.kind() != Kind.EMPTY && Role.of(variable.name().replace('/', '.')) != null;
        }
        return variable.kind() == Kind.MODEL
                || (variable.field().equals(Selection.ANNEX)
                        && !variable.description().equals(Catalog.STRUCT))
                || Arrays.stream(variable.name().split("[./]")).anyMatch(piece -> Role.of(piece) != null);
    }

    /** Refuses a D, an E or a sampling time around the plant's struct, and anywhere an E that has the shape of A. */
    private static void refuseStray(Variable variable, Variable a, List<Variable> parts) {
        Role role = Role.of(variable.name());
        if ((role != Role.D && role != Role.E && role != Role.DT)
                || variable.scope().equals(a.scope())
                || !variable.isNumeric()
                || !role.among(parts).isEmpty()) {
            return;
        }
        boolean near = a.scope().startsWith(variable.scope())
                || (role == Role.DT && Selection.home(variable).equals(a.scope()));
        if ((near || (role == Role.E && hasShapeOf(variable, a)))
                && variable.matrix().nonzeros() > 0) {
            String place =
                    a.scope().isEmpty() ? "at the top level" : "in " + a.scope().replaceFirst("\\.$", "");
            throw new InvalidProblemException("the plant is " + place + ", but " + variable.name()
                    + " stands outside it; move it beside A if it belongs to the plant, or rename it");
        }
    }

    /** Refuses what suggests that the variable called A is not the state matrix. */
    private static void refuseOtherReading(Variable variable, Variable a) {
        if (variable.scope().equals(a.scope() + Selection.ANNEX + ".") && isMassMatrix(variable, a)) {
            throw new InvalidProblemException(variable.name() + " marks a model of second order, in which " + a.name()
                    + " is the stiffness and E the damping; save its first-order form as A, B, C and E");
        }
        if (a.kind() == Kind.SCALAR && a.field().equals("a") && variable.isSquareMatrix()) {
            throw new InvalidProblemException("the state matrix may be the number " + a.name() + " or "
                    + variable.name() + " (" + variable.description() + "); name the right one A");
        }
    }

    private static boolean isMassMatrix(Variable variable, Variable a) {
        return variable.field().equals("M") && hasShapeOf(variable, a);
    }

    private static boolean hasShapeOf(Variable variable, Variable a) {
        return variable.kind() == Kind.MATRIX && variable.description().equals(a.description());
    }
}
