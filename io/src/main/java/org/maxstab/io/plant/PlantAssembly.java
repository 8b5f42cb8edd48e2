package org.maxstab.io.plant;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.io.format.Variable;

/** Makes a plant of the variables of one scope. */
final class PlantAssembly {
    private final List<Variable> found;
    private final Map<Role, Variable> parts = new EnumMap<>(Role.class);

    private PlantAssembly(List<Variable> found) {
        this.found = found;
    }

    /** Assembles {@code variables}; messages list {@code found}, which is all that the file holds. */
    static Plant assemble(List<Variable> variables, List<Variable> found) {
        PlantAssembly assembly = new PlantAssembly(found);
        variables.forEach(assembly::assign);
        return assembly.plant();
    }

    private void assign(Variable variable) {
        Role role = Role.of(variable.name());
        if (role == null) {
            return;
        }
        Matrix matrix = variable.matrix();
        Variable earlier = parts.putIfAbsent(role, variable);
        if (earlier != null && !earlier.matrix().equals(matrix)) {
            throw new InvalidProblemException("both " + earlier.name() + " and " + variable.name() + " would be the"
                    + " plant's " + (role == Role.DT ? "sampling time" : role)
                    + ", and they differ; remove or rename one; " + Selection.list(found));
        }
    }

    private Plant plant() {
        Matrix a = required(Role.A, "").matrix();
        refuseNumberedHeader(a);
        refuseDelays();
        int n = a.rows();
        requireWith(Role.B, Role.D, Role.D12);
        requireWith(Role.C, Role.D, Role.D21);
        requireWith(Role.B1, Role.C1, Role.D11, Role.D21);
        requireWith(Role.C1, Role.B1, Role.D11, Role.D12);
        Matrix b = input(Role.B, n, Role.D, Role.D12);
        Matrix c = output(Role.C, n, Role.D, Role.D21);
        Plant plant = Plant.of(a, b, c).withD(feedthrough(Role.D, c, b)).withSamplingTime(samplingTime());
        if (isGiven(Role.E)) {
            plant = plant.withE(matrix(Role.E));
        }
        Matrix b1 = input(Role.B1, n, Role.D11, Role.D21);
        Matrix c1 = output(Role.C1, n, Role.D11, Role.D12);
        if (b1.columns() == 0 && c1.rows() == 0 && !isGiven(Role.D11)) {
            return plant;
        }
        return plant.withPerformance(new Plant.Channel(
                b1, c1, feedthrough(Role.D11, c1, b1), feedthrough(Role.D12, c1, b), feedthrough(Role.D21, c, b1)));
    }

    /** An empty B says nothing of the number of inputs, which a plant with no states takes from its feedthrough. */
    private Matrix input(Role role, int n, Role feedthrough, Role other) {
        if (isGiven(role)) {
            return oriented(role, n);
        }
        return Matrix.zero(
                n,
                n > 0 ? 0 : matrix(isGiven(feedthrough) ? feedthrough : other).columns());
    }

    private Matrix output(Role role, int n, Role feedthrough, Role other) {
        if (isGiven(role)) {
            return oriented(role, n == 1 ? matrix(role).columns() : 1);
        }
        return Matrix.zero(
                n > 0 ? 0 : matrix(isGiven(feedthrough) ? feedthrough : other).rows(), n);
    }

    /** As in MATLAB's ss, the number 0 stands for a zero matrix of any shape. */
    private Matrix feedthrough(Role role, Matrix output, Matrix input) {
        boolean zero = !isGiven(role) || matrix(role).equals(Matrix.zero(1, 1));
        return zero ? Matrix.zero(output.rows(), input.columns()) : oriented(role, output.rows());
    }

    /** Returns a matrix as it is, or a plain list as a column if that gives it this many rows. */
    private Matrix oriented(Role role, int rows) {
        Variable variable = required(role, "");
        Matrix matrix = variable.matrix();
        if (variable.kind() != Variable.Kind.LIST || matrix.columns() != rows) {
            return matrix;
        }
        return Matrix.ofColumns(rows, 1, matrix.toArray()[0], matrix.toImaginaryArray()[0]);
    }

    private double samplingTime() {
        if (!isGiven(Role.DT)) {
            return 0;
        }
        Variable dt = required(Role.DT, "");
        if (dt.kind() != Variable.Kind.SCALAR || dt.matrix().isComplex()) {
            throw new InvalidProblemException(
                    dt.name() + " is " + dt.description() + ", but a sampling time must be one real number");
        }
        return dt.matrix().get(0, 0).re();
    }

    /** Such a header cannot be told from a row of entries, so it is never dropped. */
    private static void refuseNumberedHeader(Matrix a) {
        boolean numbered = a.rows() == a.columns() + 1 && a.columns() > 1;
        for (int j = 0; numbered && j < a.columns(); j++) {
            numbered = a.get(0, j).re() == j;
        }
        if (numbered) {
            throw new InvalidProblemException("A is " + a.shape() + ", but must be square; its first row looks like"
                    + " column numbers, which pandas leaves out with header=False");
        }
    }

    private void refuseDelays() {
        for (Role role : List.of(Role.INPUT_DELAY, Role.OUTPUT_DELAY, Role.INTERNAL_DELAY)) {
            if (matrix(role).nonzeros() > 0) {
                throw new InvalidProblemException(required(role, "").name()
                        + " is not zero, and delays are not supported; approximate them first, as pade does");
            }
        }
    }

    private void requireWith(Role needed, Role... users) {
        for (Role user : users) {
            if (matrix(user).nonzeros() > 0) {
                required(needed, " to go with " + required(user, "").name());
            }
        }
    }

    private Variable required(Role role, String reason) {
        Variable variable = parts.get(role);
        if (variable == null) {
            throw new InvalidProblemException("there is no variable " + role + reason + "; " + Selection.list(found));
        }
        return variable;
    }

    private boolean isGiven(Role role) {
        return matrix(role).rows() > 0 && matrix(role).columns() > 0;
    }

    private Matrix matrix(Role role) {
        Variable variable = parts.get(role);
        return variable == null ? Matrix.zero(0, 0) : variable.matrix();
    }
}
