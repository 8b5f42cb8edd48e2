package org.maxstab.model.channel;

import java.util.function.IntUnaryOperator;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.Matrix;
import org.maxstab.linalg.Entries;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.Units;
import org.maxstab.model.descriptor.Support;

/** A term as f(x) L R, with each column of L about as long as its row of R. */
record SplitTerm(Coefficient coefficient, Entries left, Entries right) {
    /** A whole matrix is split at its rows or its columns, whichever are fewer, so that L and R see only the states that it touches. */
    static SplitTerm of(Family.Term term) {
        Matrix left = term.left();
        Matrix right = term.right();
        if (right == null) {
            Support rows = Support.of(left, true);
            Support columns = Support.of(left, false);
            boolean byRows = rows.used().length < columns.used().length;
            right = byRows ? Entrywise.product(rows.selection(false), left) : columns.selection(false);
            left = byRows ? rows.selection(true) : Entrywise.product(left, columns.selection(true));
        }
        double[] lefts = new double[right.rows()];
        double[] rights = new double[right.rows()];
        left.forEachNonzero((i, k, re, im) -> lefts[k] += Math.abs(re) + Math.abs(im));
        right.forEachNonzero((k, j, re, im) -> rights[k] += Math.abs(re) + Math.abs(im));
        IntUnaryOperator shift =
                k -> lefts[k] * rights[k] > 0 ? Math.floorDiv(Math.getExponent(2 * lefts[k] / rights[k]), 2) : 0;
        return new SplitTerm(
                term.coefficient(),
                new Entries(Units.scaled(left, (i, k) -> -shift.applyAsInt(k))),
                new Entries(Units.scaled(right, (k, j) -> shift.applyAsInt(k))));
    }
}
