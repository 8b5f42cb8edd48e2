package org.maxstab.benchmarks;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints a Markdown table row by row, with numbers to three digits. */
final class Table {
    private final PrintStream out;

    Table(PrintStream out, String... header) {
        this.out = out;
        out.println("\n| " + String.join(" | ", header) + " |\n" + "|---".repeat(header.length) + "|");
    }

    void row(Object... cells) {
        out.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double number ? rounded(number) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String rounded(double number) {
        return Double.isFinite(number)
                ? new BigDecimal(number).round(new MathContext(3)).toPlainString()
                : "-";
    }

    /** Returns NaN if any of the values is. */
    static double median(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return Double.isNaN(sorted[sorted.length - 1])
                ? Double.NaN
                : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
