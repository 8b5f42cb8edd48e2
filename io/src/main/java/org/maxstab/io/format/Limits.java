package org.maxstab.io.format;

import org.maxstab.InvalidProblemException;

/** The limits on input. Each is checked against what a file declares, before anything is allocated. */
public final class Limits {
    /** The most rows or columns of a matrix. */
    public static final int DIMENSION = 10_000_000;

    /** The most entries stored for one matrix. */
    public static final long ENTRIES = 250_000_000;

    /** The deepest nesting of structs, objects and lists. */
    public static final int DEPTH = 32;

    /** The most variables of one file, fields of structs included. */
    public static final int VARIABLES = 100_000;

    /** The most bytes of a file that is held in memory whole, and the most that are unpacked only to be skipped. */
    public static final long BYTES = 1L << 30;

    /** The share of the Java heap that reading may take. The rest is the collector's room to work. */
    private static final double HEAP_SHARE = 0.6;

    /** Bytes of heap per byte of text: the bytes, the decoder's buffer and the string. */
    private static final int TEXT_COST = 5;

    private Limits() {}

    /** Refuses a shape that is negative or too large. */
    public static void shape(String name, long rows, long columns) {
        if (rows < 0 || columns < 0 || rows > DIMENSION || columns > DIMENSION) {
            throw new InvalidProblemException(
                    name + " is declared as " + rows + "x" + columns + "; the limit is " + DIMENSION + " each way");
        }
    }

    /** Refuses nesting that is too deep. */
    public static void depth(int depth) {
        if (depth > DEPTH) {
            throw new InvalidProblemException("the data is nested deeper than the limit of " + DEPTH + " levels");
        }
    }

    /** Refuses a need for more memory than reading may take. */
    public static void memory(String what, long bytes) {
        if (bytes > memory()) {
            throw new InvalidProblemException(what + " is too large: reading needs " + megabytes(bytes)
                    + " of memory and the limit is " + megabytes(memory()) + "; Java's -Xmx option raises it");
        }
    }

    /** Refuses a file that is too large to be held in memory. */
    public static void file(long bytes) {
        if (bytes > BYTES) {
            throw new InvalidProblemException(
                    "the file is too large: " + megabytes(bytes) + ", and the limit is " + megabytes(BYTES));
        }
        memory("the file", TEXT_COST * bytes);
    }

    /** Returns the most bytes that {@link #file} accepts. */
    public static int fileBytes() {
        return (int) Math.min(BYTES, memory() / TEXT_COST);
    }

    private static long memory() {
        return (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());
    }

    private static String megabytes(long bytes) {
        return (bytes >> 20) + " MB";
    }
}
