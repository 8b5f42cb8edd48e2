package org.maxstab.io.result;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.Iteration;
import org.maxstab.Result;

/** The iterates of a solve as CSV, with their errors against the final x and value. */
public final class TraceCsv {
    private TraceCsv() {}

    /** Returns a header and one row for each iterate. A number that does not apply leaves its cell empty. */
    public static String of(Result result) {
        List<String> header = new ArrayList<>(List.of("iteration", "subspaceDimension"));
        result.design().problem().parameters().forEach(name -> header.add(parameterCell(name)));
        header.addAll(List.of("xError", "zRe", "zIm", "gamma", "modelValue", "modelError", "value", "valueError"));
        StringBuilder csv = new StringBuilder(String.join(",", header)).append('\n');
        int count = 0;
        for (Iteration row : result.trace()) {
            csv.append(++count).append(',').append(row.subspaceDimension());
            for (double number : numbers(row, result)) {
                csv.append(',').append(Double.isFinite(number) ? Double.toString(number + 0.0) : "");
            }
            csv.append('\n');
        }
        return csv.toString();
    }

    private static List<Double> numbers(Iteration row, Result result) {
        List<Double> numbers = new ArrayList<>();
        double[] x = row.x();
        double[] best = result.x();
        double error = 0;
        for (int j = 0; j < x.length; j++) {
            numbers.add(x[j]);
            error = Math.hypot(error, x[j] - best[j]);
        }
        Complex z = row.z() == null ? new Complex(Double.NaN, Double.NaN) : row.z();
        numbers.addAll(List.of(error, z.re(), z.im(), row.gamma()));
        numbers.addAll(List.of(row.modelValue(), row.modelValue() - result.value()));
        numbers.addAll(List.of(row.value(), row.value() - result.value()));
        return numbers;
    }

    /** With its prefix no name can be taken for a formula, a number or one of the other columns. */
    private static String parameterCell(String name) {
        return "\"x:" + name.replaceAll("\\p{Cntrl}", " ").replace("\"", "\"\"") + "\"";
    }
}
