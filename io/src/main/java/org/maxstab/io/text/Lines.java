package org.maxstab.io.text;

import org.maxstab.InvalidProblemException;

/** A cursor over the lines of a text, which copies only the line at hand. */
final class Lines {
    private final String text;
    private int position;
    private int number;

    Lines(String text) {
        this.text = text;
    }

    boolean hasNext() {
        return position < text.length();
    }

    /** Returns the next line without moving, or "" at the end. */
    String peek() {
        int end = text.indexOf('\n', position);
        return hasNext() ? text.substring(position, end < 0 ? text.length() : end) : "";
    }

    String next() {
        if (!hasNext()) {
            throw truncated();
        }
        String line = peek();
        position += line.length() + 1;
        number++;
        return line;
    }

    /** Moves to the next line that is not blank, and returns whether there is one. */
    boolean skipBlank() {
        while (hasNext() && peek().isBlank()) {
            next();
        }
        return hasNext();
    }

    /** Returns the next line that is not blank, stripped. */
    String nextFilled() {
        String line = next();
        while (line.isBlank()) {
            line = next();
        }
        return line.strip();
    }

    /** Refuses a declared number of entries that the rest of the text is too short to hold. */
    void requireRoomFor(long entries) {
        if (entries > text.length() - position + 1L) {
            throw new InvalidProblemException("the file is truncated or damaged: it is too short for the " + entries
                    + " entries that it declares");
        }
    }

    /** Puts the number of the line that was read last in front of a failure. */
    InvalidProblemException located(InvalidProblemException failure) {
        return new InvalidProblemException("line " + number + ": " + failure.getMessage(), failure);
    }

    private static InvalidProblemException truncated() {
        return new InvalidProblemException("the file is truncated: it ends before the data that it declares");
    }
}
