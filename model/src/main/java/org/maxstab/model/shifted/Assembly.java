package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.offheap.NativeMatrix;

/** Forms a family's matrices densely, outside the heap. Each is real if it can be. */
public final class Assembly {
    private Assembly() {}

    /** Returns A(x) - zE. */
    public static NativeMatrix shifted(Operators operators, double[] x, Complex z) {
        return shifted(operators, x, z, !operators.isReal() || z.im() != 0);
    }

    /** Returns A(x) - zE, stored complex whatever its entries. */
    public static NativeMatrix complexShifted(Operators operators, double[] x, Complex z) {
        return shifted(operators, x, z, true);
    }

    private static NativeMatrix shifted(Operators operators, double[] x, Complex z, boolean complex) {
        Family family = operators.family();
        double[] factors = family.terms().stream()
                .mapToDouble(term -> term.coefficient().value(x))
                .toArray();
        NativeMatrix sum = new NativeMatrix(family.size(), family.size(), complex);
        family.base().forEachNonzero(sum::add);
        for (int t = 0; t < factors.length; t++) {
            if (factors[t] != 0) {
                addTerm(sum, factors[t], family.terms().get(t));
            }
        }
        if (z.abs() != 0) {
            mass(operators)
                    .forEachNonzero(
                            (i, j, re, im) -> sum.add(i, j, z.im() * im - z.re() * re, -z.re() * im - z.im() * re));
        }
        return sum;
    }

    /** Returns E, complex if the family is; null for the identity. */
    public static @Nullable NativeMatrix denseMass(Operators operators) {
        if (operators.mass() == null) {
            return null;
        }
        NativeMatrix mass = new NativeMatrix(operators.size(), operators.size(), !operators.isReal());
        mass(operators).forEachNonzero(mass::add);
        return mass;
    }

    static Matrix mass(Operators operators) {
        return operators.family().e().orElseGet(() -> Matrix.identity(operators.size()));
    }

    private static void addTerm(NativeMatrix sum, double factor, Family.Term term) {
        Matrix right = term.right();
        if (right == null) {
            term.left().forEachNonzero((i, j, re, im) -> sum.add(i, j, factor * re, factor * im));
            return;
        }
        List<double[]> columns = columnsOf(term.left());
        right.forEachNonzero((k, j, re, im) -> {
            double[] column = columns.get(k);
            for (int i = 0; 2 * i < column.length; i++) {
                double real = re * column[2 * i] - im * column[2 * i + 1];
                sum.add(i, j, factor * real, factor * (re * column[2 * i + 1] + im * column[2 * i]));
            }
        });
    }

    /** Returns the columns as complex vectors. */
    public static List<double[]> columnsOf(Matrix matrix) {
        List<double[]> columns = new ArrayList<>();
        for (int j = 0; j < matrix.columns(); j++) {
            columns.add(new double[2 * matrix.rows()]);
        }
        matrix.forEachNonzero((i, j, re, im) -> {
            columns.get(j)[2 * i] = re;
            columns.get(j)[2 * i + 1] = im;
        });
        return columns;
    }
}
