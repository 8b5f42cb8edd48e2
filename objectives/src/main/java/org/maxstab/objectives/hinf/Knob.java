package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Matrix;

/** One entry of K that a parameter moves, by this factor times its own change. */
record Knob(int parameter, int row, int column, Complex factor) {
    /** Lists the first entry of each of these parameters, in their order, and then the entries tied to those. */
    static List<Knob> of(List<Matrix> directions, int[] parameters) {
        List<Knob> leading = new ArrayList<>();
        List<Knob> tied = new ArrayList<>();
        for (int parameter : parameters) {
            int before = leading.size();
            directions.get(parameter).forEachNonzero((row, column, re, im) -> {
                List<Knob> list = leading.size() == before ? leading : tied;
                list.add(new Knob(parameter, row, column, new Complex(re, im)));
            });
        }
        leading.addAll(tied);
        return leading;
    }
}
