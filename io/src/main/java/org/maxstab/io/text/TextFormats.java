package org.maxstab.io.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxstab.io.format.Catalog;

/** Tells the formats of text apart, and reads those that need no library. */
public final class TextFormats {
    private static final Pattern FENCE = Pattern.compile("\\s*+(```\\w*+)[ \\t]*+\\n");

    private static final Pattern LITERAL = Pattern.compile(
            "\\s*+(\\[\\s*+([-+.\\d\\[\\]%\"]|$)|[A-Za-z][\\w.]*+\\s*+=\\s*+(\\[|[-+.\\d][-+.\\deE]*+\\s*+;))");

    /** Rows of several numbers that a semicolon ends, as in MATLAB, and not cells that it separates. */
    private static final Pattern TYPED_ROW = Pattern.compile("\\s*+[-+.\\d][-+.\\w]*+,?[ \\t]++[-+.\\d][^;]*+;");

    private static final Pattern YAML_KEY = Pattern.compile("\\s*+(- ++)?[\"']?[A-Za-z][\\w-]*+[\"']?\\s*+:(\\s|$)");
    private static final Pattern ROW_OF_NUMBERS = Pattern.compile("[\\s\"(]*+[-+]?[.\\d][^:]*+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");

    private TextFormats() {}

    /** Returns the text of a file that may hold a plant. */
    public static String decode(byte[] bytes) {
        return unfenced(TextFiles.decode(OctaveStrings.blanked(bytes)));
    }

    /** Removes the code fence around text that was copied from Markdown, and keeps the line numbers. */
    public static String unfenced(String text) {
        Matcher fence = FENCE.matcher(text);
        if (!fence.lookingAt() || !text.stripTrailing().endsWith("\n```")) {
            return text;
        }
        return text.substring(0, fence.start(1)) + text.substring(fence.end(1), text.lastIndexOf("```"));
    }

    /** Returns whether the text is a JSON object, or is meant as one. */
    public static boolean isJsonObject(String text) {
        String first = firstContent(text).stripLeading();
        if (first.startsWith("/*") && text.contains("*/")) {
            first = firstContent(text.substring(text.indexOf("*/") + 2)).stripLeading();
        }
        return first.startsWith("{");
    }

    /** Returns whether the text has YAML keys, and these are not just the titles of a table. */
    public static boolean isYaml(String text) {
        boolean key = false;
        for (Lines lines = new Lines(text); lines.hasNext(); ) {
            String line = Dialect.content(lines.next());
            if (YAML_KEY.matcher(line).lookingAt()) {
                key = true;
                if (line.strip().matches("[^:]*+:\\s*+([|>{].*+|\\[[^]]*+)")) {
                    return true; // The value goes on, perhaps with lines of numbers.
                }
                if (line.strip().endsWith(":") && YAML_KEY.matcher(lines.peek()).lookingAt()) {
                    return true;
                }
            } else if (ROW_OF_NUMBERS.matcher(line).matches()) {
                return false;
            } else if (LITERAL.matcher(line).lookingAt()) {
                return key;
            }
        }
        return key;
    }

    /** Returns whether the text is Octave's or Matrix Market's, which say so in their first lines. */
    public static boolean isSelfDescribed(String text) {
        return MatrixMarket.matches(text) || OctaveText.matches(text);
    }

    /** Reads Matrix Market, Octave's text, matrices in brackets, or a table. */
    public static void read(String text, Catalog catalog) {
        if (MatrixMarket.matches(text)) {
            MatrixMarket.read(text, catalog);
        } else if (OctaveText.matches(text)) {
            OctaveText.read(text, catalog);
        } else if (isLiteral(firstContent(text))) {
            MatrixText.read(text, catalog);
        } else {
            Table.read(text, catalog);
        }
    }

    private static boolean isLiteral(String firstLine) {
        return LITERAL.matcher(firstLine).lookingAt()
                || (TYPED_ROW.matcher(firstLine).lookingAt()
                        && !DECIMAL_COMMA.matcher(firstLine).find());
    }

    private static String firstContent(String text) {
        for (Lines lines = new Lines(text); lines.hasNext(); ) {
            String line = Dialect.content(lines.next());
            if (!line.isBlank()) {
                return line;
            }
        }
        return "";
    }
}
