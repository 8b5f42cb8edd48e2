package org.maxstab.io.text;

import java.util.List;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Catalog.Comma;
import org.maxstab.io.format.Rows;

/** Reads a matrix from CSV or from columns of text, without the titles, headers and row labels around it. */
final class Table {
    private final Dialect dialect;
    private final Rows rows;
    private final DecimalMarks marks = new DecimalMarks();
    private List<String> header = List.of();
    private List<String> firstRow = List.of();
    /** The numbers of a row are its cells from this one on. */
    private int from;
    /** A last column of remarks starts at this cell. */
    private int to = Integer.MAX_VALUE;

    private Table(Dialect dialect, Rows rows) {
        this.dialect = dialect;
        this.rows = rows;
    }

    static void read(String text, Catalog catalog) {
        Table table = new Table(Dialect.of(text, catalog.comma()), new Rows(catalog, "the matrix"));
        Lines lines = new Lines(text);
        try {
            while (lines.hasNext()) {
                table.line(table.dialect.cells(lines.next()));
            }
        } catch (InvalidProblemException e) {
            throw lines.located(e);
        }
        if (table.rows.rows() == 0) {
            throw new InvalidProblemException("it is of no known format, and as a table it has no row of numbers");
        }
        char separator = table.dialect.separator();
        if (separator != ';' && catalog.comma() != Comma.DECIMAL) {
            table.marks.requireCertain();
        }
        if (table.marks.sawComma() || (separator == ';' && table.dialect.width() > 1 && !table.marks.sawPoint())) {
            catalog.noteComma(Comma.DECIMAL);
        } else if (separator == ',') {
            catalog.noteComma(Comma.SEPARATES);
        }
        catalog.add(Catalog.UNNAMED, table.rows.build());
    }

    private void line(List<String> cells) {
        if (cells.isEmpty()) {
            return;
        }
        if (rows.rows() == 0) {
            if (Labels.isHeading(cells, dialect)) {
                header = cells;
                return;
            }
            findColumns(cells);
        }
        for (int k = 0; k < cells.size(); k++) {
            if (k >= from && k < to) {
                rows.add(marks.read(cells.get(k)));
            } else {
                requireMargin(k, cells.get(k));
            }
        }
        rows.endRow();
    }

    /** Finds the margins from the first row of numbers. */
    private void findColumns(List<String> cells) {
        firstRow = cells;
        while (cells.get(from).isEmpty()) {
            from++;
        }
        boolean numbered = Labels.leavesCornerEmpty(header, dialect) && from == 0;
        if (from + 1 < cells.size() && (numbered || Labels.isLabel(cells.get(from)))) {
            from++;
        }
        int last = cells.size() - 1;
        if (header.size() == cells.size() && last > from && Labels.isLabel(cells.get(last))) {
            to = last;
        }
    }

    /** Refuses a number in a column that is left out, unless the column counts the rows. */
    private void requireMargin(int column, String cell) {
        if (!DecimalMarks.isNumber(cell)) {
            return;
        }
        String top = column < firstRow.size() ? firstRow.get(column) : "";
        if ((top.equals("0") || top.equals("1"))
                && cell.equals(Integer.toString(Integer.parseInt(top) + rows.rows()))) {
            return;
        }
        throw new InvalidProblemException(
                DecimalMarks.isNumber(top)
                        ? "column 1 has no heading, so it is ambiguous whether it holds entries or row numbers"
                        : "column " + (column + 1) + " has a number here, but its first row "
                                + (top.isEmpty()
                                        ? "is empty"
                                        : "has " + Numbers.quoted(top) + ", which is not a number"));
    }
}
