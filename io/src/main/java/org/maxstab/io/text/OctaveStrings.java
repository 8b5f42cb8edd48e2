package org.maxstab.io.text;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxstab.InvalidProblemException;

/**
 * Blanks the strings in Octave's text format. A string is a run of any bytes, which may look like further variables, and
 * only its declared length ends it. So this must be done before the bytes are decoded or their line ends are changed.
 */
final class OctaveStrings {
    private static final String EOL = "[ \\t]*+(?:\\r*+\\n|\\r)";
    private static final String KEY = "[#%][ \\t]*+";
    private static final Pattern TYPE = Pattern.compile("(?m)^" + KEY + "type: *+(?:global )?\\w*string" + EOL);

    /** Each row of a string has a length; a string of more than two dimensions has a line of sizes. */
    private static final Pattern SIZE = Pattern.compile("(?:" + KEY + "elements:[ \\d]++" + EOL + ")?" + KEY
            + "(?:length:|ndims:[ \\d]++" + EOL + ")([ \\d]++)(" + EOL + ")");

    private static final Pattern NEXT = Pattern.compile("(?m)^" + KEY + "(?:name|type|length):|\\z");

    /** Octave ends a row of a string with a line end, and the last row with two empty lines as well. */
    private static final Pattern END =
            Pattern.compile(EOL + "(?:(?=" + KEY + "length:)|" + EOL + EOL + "\\s*+(?=" + KEY + "name:|\\z))");

    /** The file, one character a byte. */
    private final String raw;

    private OctaveStrings(String raw) {
        this.raw = raw;
    }

    /** Returns the bytes of a text file with spaces for the content of Octave's strings, if it has any. */
    static byte[] blanked(byte[] file) {
        byte[] bytes = hasTypes(file) ? file : TextFiles.narrowed(file);
        return hasTypes(bytes) ? new OctaveStrings(new String(bytes, StandardCharsets.ISO_8859_1)).blanked() : file;
    }

    private static boolean hasTypes(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1).contains("type:");
    }

    private byte[] blanked() {
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(raw);
        Matcher size = SIZE.matcher(raw);
        for (int at = 0; type.find(at); ) {
            at = type.end();
            while (size.region(at, raw.length()).lookingAt()) {
                at = following(size.end(), length(size.group(1)), size.group(2));
                for (int k = size.end(); k < at - 1; k++) {
                    bytes[k] = (byte) (bytes[k] == '\n' ? '\n' : ' ');
                }
            }
        }
        return bytes;
    }

    /** Returns where the next keyword stands after a string, in a file whose line ends may have been converted. */
    private int following(int start, long length, String lineEnd) {
        long fromLf = end(start, length, lineEnd, "\n".length());
        Set<Integer> readings = keywordsAfter(start + length, fromLf);
        if (readings.isEmpty()) {
            // An editor may have changed the string or its empty lines, which does no harm if no keyword is in reach.
            Matcher next = NEXT.matcher(raw);
            if (next.find(start) && next.start() >= fromLf) {
                return next.start();
            }
            readings = keywordsAfter(end(start, length, lineEnd, "\r\n".length()));
        }
        if (readings.size() != 1) {
            long line = raw.substring(0, start).lines().count();
            throw new InvalidProblemException("line " + line + ": a string does not end after its " + length
                    + " bytes, so the file is truncated, or its line ends or its encoding were changed; save it again"
                    + " with Octave's save -v7");
        }
        return readings.iterator().next();
    }

    /** Returns where a string ends if each of its line ends had this many bytes when it was written. */
    private long end(int start, long length, String lineEnd, int writtenBytes) {
        long at = start;
        for (long left = length; left > 0 && at <= raw.length(); ) {
            boolean endsLine = raw.startsWith(lineEnd, (int) at);
            at += endsLine ? lineEnd.length() : 1;
            left -= endsLine ? writtenBytes : 1;
        }
        return at;
    }

    /** Returns where the next keyword stands, for each of these places at which a string could end. */
    private Set<Integer> keywordsAfter(long... ends) {
        Set<Integer> keywords = new HashSet<>();
        Matcher matcher = END.matcher(raw);
        for (long end : ends) {
            if (end <= raw.length() && matcher.region((int) end, raw.length()).lookingAt()) {
                keywords.add(matcher.end());
            }
        }
        return keywords;
    }

    private static long length(String sizes) {
        double product = 1;
        for (String size : Cells.split(sizes, Cells.BLANKS)) {
            product *= (double) Numbers.count(size);
        }
        return (long) Math.min(product, Integer.MAX_VALUE);
    }
}
