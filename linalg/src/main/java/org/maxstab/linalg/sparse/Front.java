package org.maxstab.linalg.sparse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;

/**
 * The dense matrix in which one node of the tree is eliminated. One factorization uses it for each node in turn. Its
 * leading rows and columns are complete, so pivots may be taken among them; what is left waits for the parent.
 */
final class Front {
    /** The largest front whose complex entries fit in one array. */
    static final int MAX_SIZE = 32_000;

    /** A Schur complement, whose first rows and columns are complete ones that offered no safe pivot. */
    private record Remainder(int[] rows, int[] columns, int delayed, double[] entries) {}

    /** Doubles per entry: 1 for a real matrix, 2 for a complex one. */
    final int width;

    /** The entries, by columns. */
    double[] entries = {};

    /** The matrix's row and column for each of the front's. */
    int[] rows = {};

    int[] columns = {};
    int size;
    /** How many rows and columns are complete. */
    int complete;

    private final Analysis analysis;
    private final SparseMatrix matrix;
    private final Deque<Remainder> waiting = new ArrayDeque<>();
    private final int[] place;

    Front(Analysis analysis, SparseMatrix matrix) {
        this.analysis = analysis;
        this.matrix = matrix;
        width = matrix.isReal() ? 1 : 2;
        place = new int[matrix.size()];
    }

    /** Returns where an entry starts. */
    int at(int row, int column) {
        return width * (row + column * size);
    }

    /** Returns a cheap measure of the entry that starts here, between its modulus and 1.5 times that. */
    double magnitude(int at) {
        return width == 1 ? Math.abs(entries[at]) : Math.abs(entries[at]) + Math.abs(entries[at + 1]);
    }

    /** Becomes the front of the next node: the sum of the matrix's own entries and of the children's remainders. */
    void assemble(Analysis.Node node) {
        List<Remainder> children = new ArrayList<>(node.children());
        int delayed = 0;
        for (int child = 0; child < node.children(); child++) {
            children.add(waiting.pop());
            delayed += children.get(child).delayed;
        }
        int[] variables = node.variables();
        clear(variables.length + delayed);
        complete = node.pivots() + delayed;
        for (int i = 0; i < variables.length; i++) {
            int local = i < node.pivots() ? i : i + delayed;
            place[variables[i]] = local;
            rows[local] = variables[i];
            columns[local] = variables[i];
        }
        for (int i = 0; i < node.pivots(); i++) {
            addOwnEntries(variables[i]);
        }
        int nextDelayed = node.pivots();
        for (Remainder child : children) {
            add(child, nextDelayed);
            nextDelayed += child.delayed;
        }
    }

    /** Passes on all but the first rows and columns, which have been eliminated. */
    void passOn(int eliminated) {
        int count = size - eliminated;
        if (count == 0) {
            return;
        }
        double[] block = new double[width * count * count];
        for (int j = 0; j < count; j++) {
            System.arraycopy(entries, at(eliminated, eliminated + j), block, width * j * count, width * count);
        }
        waiting.push(new Remainder(
                Arrays.copyOfRange(rows, eliminated, size),
                Arrays.copyOfRange(columns, eliminated, size),
                complete - eliminated,
                block));
    }

    /** Returns the imaginary part of the entry that starts here. */
    double imaginary(int at) {
        return width == 1 ? 0 : entries[at + 1];
    }

    /** Returns the inverse of a diagonal entry. */
    Complex inversePivot(int k) {
        int at = at(k, k);
        double scale = 1 / magnitude(at);
        double re = entries[at] * scale;
        double im = imaginary(at) * scale;
        double factor = scale / (re * re + im * im);
        return new Complex(re * factor, -im * factor);
    }

    /** Multiplies a column by a number, from a row on. */
    void scaleColumn(int column, int firstRow, double re, double im) {
        for (int k = at(firstRow, column), end = at(0, column + 1); k < end; k += width) {
            double x = entries[k];
            double y = imaginary(k);
            entries[k] = re * x - im * y;
            if (width == 2) {
                entries[k + 1] = re * y + im * x;
            }
        }
    }

    void swapRows(int a, int b) {
        if (a != b) {
            swap(rows, a, b, at(a, 0), at(b, 0), width * size);
        }
    }

    void swapColumns(int a, int b) {
        if (a != b) {
            swap(columns, a, b, at(0, a), at(0, b), width);
        }
    }

    /** Subtracts a multiple of one column from another, from a row on. */
    void subtractColumn(int source, int target, int firstRow, double re, double im) {
        double[] a = entries;
        int from = at(firstRow, source);
        int to = at(firstRow, target);
        int length = width * (size - firstRow);
        if (width == 1) {
            for (int i = 0; i < length; i++) {
                a[to + i] -= re * a[from + i];
            }
            return;
        }
        for (int i = 0; i < length; i += 2) {
            double x = a[from + i];
            double y = a[from + i + 1];
            a[to + i] -= re * x - im * y;
            a[to + i + 1] -= re * y + im * x;
        }
    }

    private void swap(int[] names, int a, int b, int first, int second, int stride) {
        int name = names[a];
        names[a] = names[b];
        names[b] = name;
        for (int i = 0; i < size; i++) {
            for (int k = i * stride; k < i * stride + width; k++) {
                double entry = entries[first + k];
                entries[first + k] = entries[second + k];
                entries[second + k] = entry;
            }
        }
    }

    private void clear(int newSize) {
        if (newSize > MAX_SIZE) {
            throw new InvalidProblemException("the sparse factors fill in to a dense block of " + newSize
                    + " rows, and the limit is " + MAX_SIZE);
        }
        size = newSize;
        rows = new int[size];
        columns = new int[size];
        if (entries.length < width * size * size) {
            entries = new double[width * size * size];
        } else {
            Arrays.fill(entries, 0, width * size * size, 0);
        }
    }

    private void addOwnEntries(int pivot) {
        Pattern pattern = matrix.pattern();
        for (int k = pattern.start(pivot); k < pattern.start(pivot + 1); k++) {
            int other = pattern.row(k);
            if (analysis.position(other) >= analysis.position(pivot)) {
                set(at(place[other], place[pivot]), k);
                set(at(place[pivot], place[other]), pattern.mirror(k));
            }
        }
    }

    private void set(int at, int entry) {
        entries[at] = matrix.re(entry);
        if (width == 2) {
            entries[at + 1] = matrix.im(entry);
        }
    }

    private void add(Remainder child, int firstDelayed) {
        int count = child.rows.length;
        System.arraycopy(child.rows, 0, rows, firstDelayed, child.delayed);
        System.arraycopy(child.columns, 0, columns, firstDelayed, child.delayed);
        int[] offset = new int[count];
        for (int i = 0; i < count; i++) {
            offset[i] = width * (i < child.delayed ? firstDelayed + i : place[child.rows[i]]);
        }
        double[] target = entries;
        double[] source = child.entries;
        for (int j = 0; j < count; j++) {
            int column = offset[j] * size;
            int from = width * j * count;
            if (width == 1) {
                for (int i = 0; i < count; i++) {
                    target[column + offset[i]] += source[from + i];
                }
            } else {
                for (int i = 0; i < count; i++) {
                    target[column + offset[i]] += source[from + 2 * i];
                    target[column + offset[i] + 1] += source[from + 2 * i + 1];
                }
            }
        }
    }
}
