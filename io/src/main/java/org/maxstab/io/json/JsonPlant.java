package org.maxstab.io.json;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Limits;
import org.maxstab.io.format.Rows;
import org.maxstab.io.text.MatrixText;
import org.maxstab.io.text.Numbers;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads a JSON object whose values are matrices as lists of rows. It streams, so no tree of boxed numbers is built. */
public final class JsonPlant {
    private static final Set<String> PROBLEM_KEYS = Set.of("parameters", "plant", "plants", "terms", "families");

    private final JsonParser parser;
    private final Catalog catalog;

    private JsonPlant(JsonParser parser, Catalog catalog) {
        this.parser = parser;
        this.catalog = catalog;
    }

    /** Reads the object's values. */
    public static void read(String text, Catalog catalog) {
        try (JsonParser parser = parser(text)) {
            JsonPlant reader = new JsonPlant(parser, catalog);
            reader.next();
            reader.object("");
            if (parser.nextToken() != null) {
                throw new InvalidProblemException(place(parser.currentLocation()) + "more follows the JSON object");
            }
        } catch (JacksonException e) {
            String cause = e instanceof UnexpectedEndOfInputException
                            || e.getOriginalMessage().contains("end-of-input")
                    ? "the file is truncated: the JSON ends too early"
                    : "invalid JSON: "
                            + e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ start).*", "");
            throw new InvalidProblemException(place(e.getLocation()) + cause, e);
        }
    }

    /** Returns whether the object has a key that only a problem file has, or is YAML in braces. */
    public static boolean isProblem(String text) {
        try (JsonParser parser = parser(text)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                boolean problemKey = PROBLEM_KEYS.contains(parser.currentName().toLowerCase(Locale.ROOT));
                if (problemKey) {
                    return true;
                }
                parser.nextToken();
                parser.skipChildren();
            }
            return false;
        } catch (JacksonException e) {
            return PROBLEM_KEYS.stream().anyMatch(key -> text.contains(key + ": "));
        }
    }

    private void object(String scope) {
        while (next() == JsonToken.PROPERTY_NAME) {
            String name = scope + parser.currentName();
            switch (next()) {
                case START_OBJECT -> {
                    catalog.addOther(name, Catalog.STRUCT);
                    object(name + ".");
                }
                case START_ARRAY -> list(name);
                case VALUE_STRING -> text(name);
                case VALUE_NULL -> catalog.addAbsent(name);
                case VALUE_TRUE, VALUE_FALSE -> truth(name, parser.getBooleanValue());
                default -> catalog.add(name, Matrix.of(new double[][] {{parser.getDoubleValue()}}));
            }
        }
    }

    /** In python-control, dt = true is discrete time with no stated period. */
    private void truth(String name, boolean value) {
        if (name.equalsIgnoreCase("dt") || name.toLowerCase(Locale.ROOT).endsWith(".dt")) {
            catalog.add(name, Matrix.of(new double[][] {{value ? -1 : 0}}));
        } else {
            catalog.addOther(name, Boolean.toString(value));
        }
    }

    private void text(String name) {
        String text = parser.getString();
        if (!text.stripLeading().startsWith("[") && Numbers.parse(text) == null) {
            catalog.addOther(name, "text");
            return;
        }
        try {
            catalog.add(name, MatrixText.parse(text, "text that is no matrix"));
        } catch (InvalidProblemException e) {
            catalog.addOther(name, String.valueOf(e.getMessage()));
        }
    }

    /** Reads a list of rows or of numbers. Any other list is noted with its flaw, which matters only if it is used. */
    private void list(String name) {
        int depth = parser.streamReadContext().getNestingDepth();
        Rows rows = new Rows(catalog, name);
        boolean nested = next() == JsonToken.START_ARRAY;
        String flaw = nested || parser.currentToken() == JsonToken.END_ARRAY ? null : row(rows);
        while (nested && flaw == null && parser.currentToken() != JsonToken.END_ARRAY) {
            if (parser.currentToken() == JsonToken.START_ARRAY) {
                next();
                flaw = row(rows);
            } else {
                flaw = "item " + (rows.rows() + 1) + " is not a row";
            }
            if (flaw == null) {
                next();
            }
        }
        if (flaw != null) {
            catalog.addOther(
                    name,
                    "a list in which " + flaw + ", on line "
                            + parser.currentLocation().getLineNr());
            while (parser.streamReadContext().getNestingDepth() >= depth) {
                next();
            }
        } else if (nested || rows.rows() == 0) {
            catalog.add(name, rows.build());
        } else {
            catalog.addList(name, rows.build());
        }
    }

    /** Reads from the current token to the end of its list, and returns what is wrong with the row, or null. */
    private @Nullable String row(Rows rows) {
        for (JsonToken token = parser.currentToken(); token != JsonToken.END_ARRAY; token = next()) {
            Complex entry = token.isNumeric()
                    ? new Complex(parser.getDoubleValue(), 0)
                    : token == JsonToken.VALUE_STRING ? Numbers.parse(parser.getString()) : null;
            if (entry == null) {
                return "entry (" + (rows.rows() + 1) + "," + (rows.pending() + 1) + ") is "
                        + (token.isStructStart() ? "nested further" : Numbers.quoted(parser.getString()));
            }
            rows.add(entry);
        }
        String mismatch = rows.mismatch();
        if (mismatch == null) {
            rows.endRow();
        }
        return mismatch;
    }

    private JsonToken next() {
        JsonToken token = parser.nextToken();
        if (token == null) {
            throw new InvalidProblemException("the file is truncated: the JSON ends too early");
        }
        Limits.depth(parser.streamReadContext().getNestingDepth());
        return token;
    }

    private static JsonParser parser(String text) {
        return JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
                .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
                .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
                .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
                .build()
                .createParser(ObjectReadContext.empty(), text);
    }

    private static String place(@Nullable TokenStreamLocation location) {
        return location == null ? "" : "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
    }
}
