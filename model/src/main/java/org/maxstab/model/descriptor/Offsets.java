package org.maxstab.model.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxstab.Matrix;

/**
 * How often each equation of zE - A must be differentiated, and the highest derivative of each state that then appears, by
 * the method of Pantelides. An entry of E in row i and column j has states[j] - equations[i] at least 1, one of A at least
 * 0, and the entries that attain these limits can be matched one to one.
 */
final class Offsets {
    final int[] equations;
    final int[] states;

    /** For each row its columns, each as twice its number, plus 1 for an entry of E. */
    private final int[][] entries;

    private final int[] rowOf;
    private final int[] columnOf;
    private final int[] reachedFrom;

    private Offsets(Matrix a, Matrix e) {
        int n = a.rows();
        equations = new int[n];
        states = new int[n];
        int[] counts = new int[n];
        List.of(a, e).forEach(matrix -> matrix.forEachNonzero((i, j, re, im) -> counts[i]++));
        entries = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        a.forEachNonzero((i, j, re, im) -> entries[i][--counts[i]] = 2 * j);
        e.forEachNonzero((i, j, re, im) -> {
            entries[i][--counts[i]] = 2 * j + 1;
            states[j] = 1;
        });
        rowOf = new int[n];
        columnOf = new int[n];
        reachedFrom = new int[n];
        List.of(rowOf, columnOf, reachedFrom).forEach(unknown -> Arrays.fill(unknown, -1));
    }

    /** Returns the least offsets, unless the pattern alone makes the pencil singular. */
    static Optional<Offsets> of(Matrix a, Matrix e) {
        Offsets offsets = new Offsets(a, e);
        for (int row = 0; row < a.rows(); row++) {
            for (int entry : offsets.entries[row]) {
                if (entry / 2 == row && offsets.slack(row, entry) == 0) {
                    offsets.rowOf[row] = row;
                    offsets.columnOf[row] = row;
                }
            }
        }
        return IntStream.range(0, a.rows()).allMatch(offsets::match) ? Optional.of(offsets) : Optional.empty();
    }

    /** Seeks a path to a free column. While there is none, the equations that were reached are differentiated. */
    private boolean match(int start) {
        while (columnOf[start] < 0) {
            List<Integer> rows = new ArrayList<>(List.of(start));
            List<Integer> columns = new ArrayList<>();
            for (int k = 0; k < rows.size() && columnOf[start] < 0; k++) {
                visit(rows.get(k), rows, columns);
            }
            boolean canLeave = columnOf[start] < 0
                    && rows.stream()
                            .anyMatch(row -> Arrays.stream(entries[row]).anyMatch(entry -> reachedFrom[entry / 2] < 0));
            columns.forEach(column -> reachedFrom[column] = -1);
            if (!canLeave) {
                break;
            }
            rows.forEach(row -> equations[row]++);
            columns.forEach(column -> states[column]++);
        }
        return columnOf[start] >= 0;
    }

    private void visit(int row, List<Integer> rows, List<Integer> columns) {
        for (int entry : entries[row]) {
            int column = entry / 2;
            if (slack(row, entry) == 0 && reachedFrom[column] < 0) {
                reachedFrom[column] = row;
                columns.add(column);
                if (rowOf[column] < 0) {
                    rematch(column);
                    return;
                }
                rows.add(rowOf[column]);
            }
        }
    }

    private void rematch(int free) {
        for (int column = free; column >= 0; ) {
            int row = reachedFrom[column];
            int released = columnOf[row];
            rowOf[column] = row;
            columnOf[row] = column;
            column = released;
        }
    }

    private int slack(int row, int entry) {
        return states[entry / 2] - equations[row] - entry % 2;
    }
}
