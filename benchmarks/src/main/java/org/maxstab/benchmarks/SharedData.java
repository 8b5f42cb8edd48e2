package org.maxstab.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxstab.Plant;
import org.maxstab.io.PlantFiles;

/** The benchmark plants and the reference results, which are kept outside the repository. */
final class SharedData {
    private SharedData() {}

    /** One line of a table. */
    record Row(Map<String, String> cells) {
        String text(String column) {
            return cells.getOrDefault(column, "");
        }

        /** Returns NaN for an empty cell. */
        double number(String column) {
            return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
        }
    }

    static Path path(String relative) {
        Path file = Path.of(System.getProperty("maxstab.shared", "../shared"), relative);
        if (!Files.exists(file)) {
            throw new UnavailableException(
                    "MAXSTAB_SHARED names no folder with " + relative + "; see docs/performance.md");
        }
        return file;
    }

    static Plant plant(String name) {
        return PlantFiles.read(path("plants/" + name + ".mat"));
    }

    /** Reads a comma-separated table that has a header, and whose quotes only protect commas. */
    static List<Row> table(String relative) {
        List<String> lines;
        try {
            lines = Files.readAllLines(path(relative));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String[] header = lines.get(0).split(",", -1);
        List<Row> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1);
            Map<String, String> row = new HashMap<>();
            for (int k = 0; k < Math.min(header.length, cells.length); k++) {
                row.put(header[k], cells[k].replace("\"", ""));
            }
            rows.add(new Row(Map.copyOf(row)));
        }
        return rows;
    }
}
