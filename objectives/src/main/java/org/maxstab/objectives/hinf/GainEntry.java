package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Problem;

/** One entry of K that a parameter moves, by this factor times its own change. */
record GainEntry(int parameter, int row, int column, Complex factor) {
    /** Returns the entries of each parameter. An entry is either fixed or a sum of parameters, so these differences are exact. */
    static List<List<GainEntry>> byParameter(Problem problem) {
        Matrix fixed = problem.gain(new double[problem.dimension()]).orElseThrow();
        return IntStream.range(0, problem.dimension())
                .mapToObj(parameter -> {
                    double[] x = new double[problem.dimension()];
                    x[parameter] = 1;
                    List<GainEntry> entries = new ArrayList<>();
                    problem.gain(x).orElseThrow().forEachNonzero((row, column, re, im) -> {
                        if (fixed.get(row, column).abs() == 0) {
                            entries.add(new GainEntry(parameter, row, column, new Complex(re, im)));
                        }
                    });
                    return List.copyOf(entries);
                })
                .toList();
    }

    /** Lists the first entry of each of these parameters, in their order, and then the entries tied to those. */
    static List<GainEntry> of(List<List<GainEntry>> byParameter, int[] parameters) {
        return Stream.concat(
                        IntStream.of(parameters)
                                .mapToObj(j -> byParameter.get(j).get(0)),
                        IntStream.of(parameters)
                                .boxed()
                                .flatMap(j -> byParameter.get(j).stream().skip(1)))
                .toList();
    }
}
