package org.maxstab.linalg.sparse;

import java.util.Arrays;
import java.util.List;
import org.maxstab.Matrix;

/** The places where any of some square matrices or their transposes is nonzero, with the diagonal. It is immutable. */
public final class Pattern {
    private final int[] start;
    private final int[] row;
    private final int[] mirror;

    private Pattern(int[] start, int[] row) {
        this.start = start;
        this.row = row;
        mirror = new int[row.length];
        int[] next = start.clone();
        for (int k = 0; k < row.length; k++) {
            mirror[k] = next[row[k]]++;
        }
    }

    public static Pattern of(int size, List<Matrix> matrices) {
        int[] slot = new int[size + 1];
        Arrays.fill(slot, 0, size, 1);
        for (Matrix matrix : matrices) {
            matrix.forEachNonzero((i, j, re, im) -> {
                slot[i]++;
                slot[j]++;
            });
        }
        for (int j = 0; j < size; j++) {
            slot[j + 1] = Math.addExact(slot[j], slot[j + 1]);
        }
        int[] row = new int[slot[size]];
        for (int j = 0; j < size; j++) {
            row[--slot[j]] = j;
        }
        for (Matrix matrix : matrices) {
            matrix.forEachNonzero((i, j, re, im) -> {
                row[--slot[i]] = j;
                row[--slot[j]] = i;
            });
        }
        int[] start = new int[size + 1];
        int count = 0;
        for (int j = 0; j < size; j++) {
            Arrays.sort(row, slot[j], slot[j + 1]);
            for (int k = slot[j]; k < slot[j + 1]; k++) {
                if (count == start[j] || row[count - 1] != row[k]) {
                    row[count++] = row[k];
                }
            }
            start[j + 1] = count;
        }
        return new Pattern(start, Arrays.copyOf(row, count));
    }

    int size() {
        return start.length - 1;
    }

    public int entries() {
        return row.length;
    }

    /** Returns the first entry of a column. Entries are numbered column by column, each from the top. */
    int start(int column) {
        return start[column];
    }

    int row(int entry) {
        return row[entry];
    }

    /** Returns the entry at the transposed place. */
    int mirror(int entry) {
        return mirror[entry];
    }

    /** Returns the entry at a place, which must be in the pattern. */
    int entry(int i, int j) {
        return Arrays.binarySearch(row, start[j], start[j + 1], i);
    }
}
