package org.maxstab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Indented rows of text, with the columns lined up. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final List<Integer> widths = new ArrayList<>();

    void add(String... cells) {
        List<String> row = Stream.of(cells).map(Console::printable).toList();
        rows.add(row);
        for (int j = 0; j < row.size(); j++) {
            if (j == widths.size()) {
                widths.add(0);
            }
            widths.set(j, Math.max(widths.get(j), row.get(j).length()));
        }
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < row.size(); j++) {
                String cell = row.get(j);
                line.append("  ").append(cell).append(" ".repeat(widths.get(j) - cell.length()));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
