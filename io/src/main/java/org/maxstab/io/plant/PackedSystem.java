package org.maxstab.io.plant;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Variable;
import org.maxstab.io.format.Variable.Kind;

/** Splits the matrix ABCD = [A B; C D], which Modelica's tools save beside the number of states, nx. */
final class PackedSystem {
    private PackedSystem() {}

    /** Returns the variables with A, B, C and D in the place of each ABCD and its nx. */
    static List<Variable> unpacked(List<Variable> found) {
        Map<String, List<Variable>> counts = Role.NX.among(found).stream().collect(groupingBy(Variable::scope));
        Set<String> used = new HashSet<>();
        List<Variable> variables = new ArrayList<>();
        for (Variable variable : found) {
            List<Variable> nx = counts.getOrDefault(variable.scope(), List.of());
            if (Role.of(variable.name()) == Role.ABCD && nx.size() == 1) {
                variables.addAll(blocks(variable, nx.get(0)));
                used.add(nx.get(0).name());
            } else {
                variables.add(variable);
            }
        }
        variables.removeIf(v -> used.contains(v.name()));
        return variables;
    }

    /** Returns whether the only matrix of a file is A or ABCD. An nx may also count other things, as a grid's points. */
    static Role roleOfOnly(Variable only, Matrix matrix, List<Variable> found) {
        for (Variable nx : Selection.filter(Role.NX.among(found), v -> v.scope().equals(only.scope()))) {
            if (splits(nx, matrix) && matrix.rows() != matrix.columns()) {
                return Role.ABCD;
            }
            if (splits(nx, matrix) && states(nx) < matrix.rows()) {
                throw new InvalidProblemException(only.name() + " (" + matrix.shape() + ") may be A or, as " + nx.name()
                        + " is " + states(nx) + ", [A B; C D]; name it A or ABCD");
            }
        }
        return Role.A;
    }

    /** Refuses an ABCD among variables that are about to be taken as they are. */
    static void refuseWhole(List<Variable> variables) {
        List<Variable> packed = Role.ABCD.among(variables);
        if (!packed.isEmpty()) {
            throw new InvalidProblemException(packed.get(0).name() + " stands for [A B; C D], so it is read only as a"
                    + " whole plant, with one nx beside it for the number of states; or save the four matrices");
        }
    }

    private static List<Variable> blocks(Variable packed, Variable nx) {
        Matrix matrix = packed.matrix();
        if (!splits(nx, matrix)) {
            throw new InvalidProblemException(nx.name() + " must be the number of states of " + packed.name() + " ("
                    + matrix.shape() + "): one whole number, at most " + Math.min(matrix.rows(), matrix.columns()));
        }
        int n = states(nx);
        int outputs = matrix.rows() - n;
        int inputs = matrix.columns() - n;
        Catalog blocks = new Catalog(name -> true);
        blocks.add(packed.scope() + Role.A, block(matrix, 0, 0, n, n));
        blocks.add(packed.scope() + Role.B, block(matrix, 0, n, n, inputs));
        blocks.add(packed.scope() + Role.C, block(matrix, n, 0, outputs, n));
        blocks.add(packed.scope() + Role.D, block(matrix, n, n, outputs, inputs));
        return blocks.variables();
    }

    private static Matrix block(Matrix matrix, int top, int left, int rows, int columns) {
        if (matrix.isSparse()) {
            Matrix.SparseBuilder block = Matrix.sparse(rows, columns);
            matrix.forEachNonzero((i, j, re, im) -> {
                if (i >= top && i < top + rows && j >= left && j < left + columns) {
                    block.add(i - top, j - left, re, im);
                }
            });
            return block.build();
        }
        double[] re = new double[rows * columns];
        double[] im = matrix.isComplex() ? new double[re.length] : null;
        for (int k = 0; k < re.length; k++) {
            Complex entry = matrix.get(top + k % rows, left + k / rows);
            re[k] = entry.re();
            if (im != null) {
                im[k] = entry.im();
            }
        }
        return Matrix.ofColumns(rows, columns, re, im);
    }

    private static boolean splits(Variable nx, Matrix matrix) {
        return nx.kind() == Kind.SCALAR
                && nx.matrix().equals(Matrix.of(new double[][] {{states(nx)}}))
                && states(nx) >= 0
                && states(nx) <= Math.min(matrix.rows(), matrix.columns());
    }

    private static int states(Variable nx) {
        return (int) nx.matrix().get(0, 0).re();
    }
}
