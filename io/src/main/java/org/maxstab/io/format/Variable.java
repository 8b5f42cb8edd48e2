package org.maxstab.io.format;

import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;

/**
 * Something that a file holds.
 *
 * @param name its name; a field of a struct is {@code struct.field}
 * @param kind what it is
 * @param description its shape, or what it is instead of a matrix
 * @param value its entries, if it is numeric and was asked for
 */
public record Variable(
        String name,
        Kind kind,
        String description,
        @Nullable Matrix value) {
    /** What a variable is. */
    public enum Kind {
        /** A 0x0 matrix. */
        EMPTY,
        /** A single number. */
        SCALAR,
        /** A list of numbers that is neither a row nor a column. Its value is a row. */
        LIST,
        /** Any other matrix. */
        MATRIX,
        /** A model object of MATLAB or Octave, whose matrices cannot be read. */
        MODEL,
        /** Anything else. */
        OTHER
    }

    /** Returns whether this is a number, a list of numbers or a matrix. */
    public boolean isNumeric() {
        return kind != Kind.MODEL && kind != Kind.OTHER;
    }

    /** Returns whether this is a square matrix of more than one entry. */
    public boolean isSquareMatrix() {
        return kind == Kind.MATRIX && description.matches("(\\d+)x\\1");
    }

    /** Returns the entries, or says why there are none. */
    public Matrix matrix() {
        if (value == null) {
            throw new InvalidProblemException(name + " is not a numeric matrix: it is " + description);
        }
        return value;
    }

    /** Returns the struct that holds this, with a final dot, or "" at the top level. */
    public String scope() {
        return name.substring(0, name.lastIndexOf('.') + 1);
    }

    /** Returns the name without its scope. */
    public String field() {
        return field(name);
    }

    /** Returns a name without its scope. */
    public static String field(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
