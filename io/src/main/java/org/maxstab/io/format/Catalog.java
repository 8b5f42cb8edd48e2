package org.maxstab.io.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Variable.Kind;

/** Collects the variables of one file. It tells a reader which to decode, and counts the memory that they take. */
public final class Catalog {
    /** The name of the matrix in a format that has no names. */
    public static final String UNNAMED = "A";

    /** The description of a struct, whose fields are listed after it. */
    public static final String STRUCT = "a struct";

    private static final Set<String> MODEL_CLASSES = Set.of("ss", "dss", "tf", "zpk", "sparss", "uss", "genss", "idss");

    /** Peak bytes per dense real entry: the array that is filled, and the matrix's own copy. */
    private static final int DENSE_COST = 16;

    /** Peak bytes per sparse entry: the file's arrays, the builder's doubling ones, and the sorted result. */
    private static final int SPARSE_COST = 120;

    /** Peak bytes per row or column of a sparse matrix, for the counting sorts. */
    private static final int INDEX_COST = 12;

    private final Predicate<String> wanted;
    private final List<Variable> variables = new ArrayList<>();
    private long heldBytes;
    private Comma comma = Comma.UNKNOWN;

    /** What a comma means in a table. */
    public enum Comma {
        UNKNOWN,
        SEPARATES,
        DECIMAL
    }

    /** Starts a catalog that asks for the entries of the variables with these names. */
    public Catalog(Predicate<String> wanted) {
        this.wanted = wanted;
    }

    /** Returns an empty catalog for another file of the same folder, which knows what this one has learnt. */
    public Catalog forNextFile() {
        Catalog next = new Catalog(wanted);
        next.heldBytes = heldBytes;
        next.comma = comma;
        return next;
    }

    /** Returns what a comma meant in the last table that showed it. */
    public Comma comma() {
        return comma;
    }

    /** Notes what a comma means in this file. */
    public void noteComma(Comma meaning) {
        comma = meaning;
    }

    /** Counts memory that stays in use while the file is read, or frees it if the number is negative. */
    public void hold(long bytes) {
        heldBytes += bytes;
    }

    /** Refuses a matrix with too many entries, or that needs more memory than is left. */
    public void requireRoom(String what, long entries, long bytes) {
        if (entries < 0 || entries > Limits.ENTRIES) {
            throw new InvalidProblemException(
                    what + " is too large: it has " + entries + " entries and the limit is " + Limits.ENTRIES);
        }
        Limits.memory(what, heldBytes + bytes);
    }

    /** Returns whether the entries of a variable are needed. */
    public boolean wants(String name) {
        return wanted.test(name);
    }

    /** Refuses a dense matrix that is past the limits; otherwise returns its number of entries. */
    public int reserveDense(String name, long rows, long columns, boolean complex) {
        Limits.shape(name, rows, columns);
        reserve(name + " (" + rows + "x" + columns + ")", rows * columns, complex ? 2 * DENSE_COST : DENSE_COST, 0);
        return (int) (rows * columns);
    }

    /** Refuses a sparse matrix that is past the limits. */
    public void reserveSparse(String name, long rows, long columns, long entries) {
        Limits.shape(name, rows, columns);
        reserve(name + " (" + rows + "x" + columns + ", sparse)", entries, SPARSE_COST, INDEX_COST * (rows + columns));
    }

    /** Adds a matrix. */
    public void add(String name, Matrix matrix) {
        add(new Variable(name, kind(matrix.rows(), matrix.columns()), matrix.shape(), matrix));
    }

    /** Adds a variable. */
    public void add(Variable variable) {
        if (variables.size() == Limits.VARIABLES) {
            throw new InvalidProblemException("there are more variables than the limit of " + Limits.VARIABLES);
        }
        variables.add(variable);
    }

    /** Adds a one-dimensional array, given as a row. */
    public void addList(String name, Matrix row) {
        add(new Variable(name, row.columns() == 1 ? Kind.SCALAR : Kind.LIST, row.shape(), row));
    }

    /** Notes a matrix whose entries were not needed. */
    public void addUnread(String name, long rows, long columns) {
        add(new Variable(name, kind(rows, columns), rows + "x" + columns, null));
    }

    /** Notes a name that has no value, such as JSON's null. It counts as an empty matrix. */
    public void addAbsent(String name) {
        add(name, Matrix.zero(0, 0));
    }

    /** Notes something that is not a matrix. The description completes "it is". */
    public void addOther(String name, String description) {
        add(new Variable(name, Kind.OTHER, description, null));
    }

    /** Notes an object of a MATLAB or Octave class. */
    public void addObject(String name, String className) {
        Kind kind = MODEL_CLASSES.contains(className) ? Kind.MODEL : Kind.OTHER;
        add(new Variable(name, kind, "an object of class " + className, null));
    }

    /** Returns the variables in the order of the file. */
    public List<Variable> variables() {
        return List.copyOf(variables);
    }

    private void reserve(String what, long entries, int cost, long overhead) {
        long peak = entries * cost + overhead;
        requireRoom(what, entries, peak);
        heldBytes += peak / 2;
    }

    private static Kind kind(long rows, long columns) {
        return rows == 0 && columns == 0 ? Kind.EMPTY : rows == 1 && columns == 1 ? Kind.SCALAR : Kind.MATRIX;
    }
}
