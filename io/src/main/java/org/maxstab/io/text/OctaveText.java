package org.maxstab.io.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Limits;
import org.maxstab.io.format.Source;

/** Reads the text format that Octave's {@code save} writes by default, once {@link OctaveStrings} has blanked its strings. */
final class OctaveText {
    private static final Pattern KEYWORD = Pattern.compile("[#%] ?(\\w++): *+(.*+)");
    private static final Pattern NUMERIC = Pattern.compile(
            "(float |u?int\\d+ |sparse |null_)?(complex |bool ?)?(diagonal |permutation )?(matrix|scalar)?|(double_)?range");

    private final Lines lines;
    private final Catalog catalog;

    private OctaveText(Lines lines, Catalog catalog) {
        this.lines = lines;
        this.catalog = catalog;
    }

    /** The leading comments of such a file have a name, and on the next line a type. */
    static boolean matches(String text) {
        Lines lines = new Lines(text);
        while (lines.skipBlank() && isComment(lines.peek())) {
            if (is("name", lines.next()) && is("type", lines.peek())) {
                return true;
            }
        }
        return false;
    }

    static void read(String text, Catalog catalog) {
        if (!text.endsWith("\n")) {
            throw new InvalidProblemException(
                    "the file is truncated: Octave ends the last line, and this one does not");
        }
        OctaveText reader = new OctaveText(new Lines(text), catalog);
        try {
            while (reader.skipToName()) {
                reader.variable("", true, 0);
            }
        } catch (InvalidProblemException e) {
            throw reader.lines.located(e);
        }
    }

    /** Reads the next variable. It is listed unless it is part of a cell array, an object or a function. */
    private void variable(String scope, boolean listed, int depth) {
        Limits.depth(depth);
        skipToName();
        String name = scope + keyword("name");
        String type = keyword("type").replaceFirst("^global ", "");
        Catalog target = listed ? catalog : new Catalog(other -> false);
        if (type.endsWith("string")) {
            target.addOther(name, "text");
            return;
        }
        Map<String, String> header = header();
        if (NUMERIC.matcher(type).matches()) {
            numeric(name, type, header, target);
            return;
        }
        boolean struct = type.equals("scalar struct");
        if (type.equals("class")) {
            target.addObject(name, header.getOrDefault("classname", "unknown"));
        } else {
            target.addOther(name, struct ? Catalog.STRUCT : "of Octave's type " + Numbers.quoted(type));
        }
        long members = members(type, header);
        for (long k = 0; k < members; k++) {
            variable(name + ".", listed && struct, depth + 1);
        }
    }

    private void numeric(String name, String type, Map<String, String> header, Catalog target) {
        long[] shape = shape(header);
        if (type.endsWith("range")) {
            range(name, target);
        } else if (shape[2] != 1) {
            target.addOther(name, "an array of more than 2 dimensions");
        } else if (!target.wants(name)) {
            target.addUnread(name, shape[0], shape[1]);
        } else {
            Limits.shape(name, shape[0], shape[1]);
            int rows = (int) shape[0];
            int columns = (int) shape[1];
            boolean sparse = type.startsWith("sparse") || type.contains("diagonal") || type.contains("permutation");
            target.add(name, sparse ? sparse(name, type, header, rows, columns) : dense(name, header, rows, columns));
            if (lines.skipBlank() && !isComment(lines.peek())) {
                lines.next();
                throw new InvalidProblemException(name + " has more entries than its header declares");
            }
        }
    }

    /** A matrix with "ndims" is listed by columns, one entry a line; any other by rows. */
    private Matrix dense(String name, Map<String, String> header, int rows, int columns) {
        lines.requireRoomFor((long) rows * columns);
        double[] re = new double[catalog.reserveDense(name, rows, columns, true)];
        double[] im = new double[re.length];
        boolean byColumns = header.containsKey("ndims");
        for (int k = 0; k < re.length; ) {
            for (String cell : record(byColumns ? 1 : columns)) {
                Complex entry = Numbers.require(cell);
                int at = byColumns ? k : k / columns + k % columns * rows;
                re[at] = entry.re();
                im[at] = entry.im();
                k++;
            }
        }
        return Matrix.ofColumns(rows, columns, re, im);
    }

    private Matrix sparse(String name, String type, Map<String, String> header, int rows, int columns) {
        boolean triples = type.startsWith("sparse");
        long entries = triples ? Numbers.count(header.getOrDefault("nnz", "")) : Math.min(rows, columns);
        lines.requireRoomFor(entries);
        catalog.reserveSparse(name, rows, columns, entries);
        Matrix.SparseBuilder matrix = Matrix.sparse(rows, columns);
        for (int k = 0; k < entries; k++) {
            List<String> cells = record(triples ? 3 : 1);
            Complex value = Numbers.require(cells.get(cells.size() - 1));
            if (triples) {
                matrix.add(MatrixMarket.index(cells.get(0)), MatrixMarket.index(cells.get(1)), value.re(), value.im());
            } else if (type.contains("diagonal")) {
                matrix.add(k, k, value.re(), value.im());
            } else if ("c".equals(header.get("orient"))) {
                matrix.add(MatrixMarket.index(cells.get(0)), k, 1, 0);
            } else {
                matrix.add(k, MatrixMarket.index(cells.get(0)), 1, 0);
            }
        }
        return matrix.build();
    }

    /** A range is its base, its limit and its increment; later versions add a flag that reverses it. */
    private void range(String name, Catalog target) {
        List<String> cells = Cells.split(lines.nextFilled(), Cells.BLANKS);
        double[] range =
                cells.stream().mapToDouble(c -> Numbers.require(c).re()).toArray();
        if (range.length < 3 || range[2] == 0 || (range.length > 3 && range[3] != 0)) {
            target.addOther(name, "a range of an unusual kind");
            return;
        }
        double steps = (range[1] - range[0]) / range[2];
        long count = (long) Math.max(0, Math.floor(steps + 4 * Math.ulp(steps)) + 1);
        if (!target.wants(name)) {
            target.addUnread(name, 1, count);
            return;
        }
        double[] row = new double[catalog.reserveDense(name, 1, count, false)];
        Arrays.setAll(row, k -> range[0] + k * range[2]);
        target.add(name, Matrix.ofColumns(1, row.length, row, null));
    }

    /** Returns how many variables are nested in one that is not numeric: its cells, fields or captured values. */
    private long members(String type, Map<String, String> header) {
        // A function handle has its text between its keywords.
        while (lines.hasNext() && !is("name", lines.peek())) {
            skipLine();
            header.putAll(header());
        }
        if (header.containsKey("length")) {
            return Numbers.count(header.getOrDefault("length", ""));
        }
        boolean cells = type.equals("cell") || (type.equals("function handle") && header.containsKey("rows"));
        return cells ? size(shape(header)) : type.equals("lazy_index") ? 1 : 0;
    }

    /** Reads the keywords after a type. The line of sizes after "ndims" becomes its value. */
    private Map<String, String> header() {
        Map<String, String> header = new HashMap<>();
        while (isComment(lines.peek()) && !is("name", lines.peek()) && !is("type", lines.peek())) {
            Matcher keyword = KEYWORD.matcher(lines.next().strip());
            if (keyword.matches()) {
                header.put(keyword.group(1), keyword.group(1).equals("ndims") ? lines.nextFilled() : keyword.group(2));
            }
        }
        return header;
    }

    /** Returns the rows, the columns and the product of the further dimensions. */
    private static long[] shape(Map<String, String> header) {
        String side = header.getOrDefault("size", "1");
        String sizes = header.getOrDefault("rows", side) + " " + header.getOrDefault("columns", side);
        List<String> cells = Cells.split(header.getOrDefault("ndims", sizes), Cells.BLANKS);
        long[] shape = {1, 1, 1};
        for (int k = 0; k < cells.size(); k++) {
            shape[Math.min(k, 2)] = (long) ((double) shape[Math.min(k, 2)] * (double) Numbers.count(cells.get(k)));
        }
        return shape;
    }

    private static long size(long[] shape) {
        return (long) ((double) shape[0] * (double) shape[1] * (double) shape[2]);
    }

    private List<String> record(int numbers) {
        List<String> cells = Cells.split(lines.nextFilled(), Cells.BLANKS);
        if (cells.size() != numbers) {
            throw new InvalidProblemException("expected " + numbers + " numbers but found " + cells.size());
        }
        return cells;
    }

    private boolean skipToName() {
        while (lines.hasNext() && !is("name", lines.peek())) {
            skipLine();
        }
        return lines.hasNext();
    }

    private void skipLine() {
        if (is("type", lines.next())) {
            throw Source.damaged("a variable has a type but no name");
        }
    }

    private String keyword(String expected) {
        String line = lines.nextFilled();
        if (!is(expected, line)) {
            throw new InvalidProblemException("expected '# " + expected + ":' but found " + Numbers.quoted(line));
        }
        return line.substring(line.indexOf(':') + 1).strip();
    }

    private static boolean is(String keyword, String line) {
        return isComment(line) && line.substring(1).stripLeading().startsWith(keyword + ":");
    }

    private static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("%");
    }
}
