package org.maxstab.linalg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** Reads the limit on memory that Linux sets for a container or a service, through cgroup v1 or v2. */
final class ControlGroups {
    private ControlGroups() {}

    /** Returns the bytes that this process may use, or infinity. The root is that of the file system. */
    static double memoryLimit(Path root) {
        Path mounts = root.resolve("sys/fs/cgroup");
        double limit = Double.POSITIVE_INFINITY;
        for (String line : lines(root.resolve("proc/self/cgroup"))) {
            // A line is id:controllers:group, and that of v2 names no controller.
            String[] fields = line.split(":", 3);
            if (fields.length == 3 && fields[1].isEmpty()) {
                limit = Math.min(limit, least(mounts, fields[2], "memory.max"));
            } else if (fields.length == 3 && List.of(fields[1].split(",", -1)).contains("memory")) {
                limit = Math.min(limit, least(mounts.resolve("memory"), fields[2], "memory.limit_in_bytes"));
            }
        }
        return limit;
    }

    /** The limits of the groups above hold too. A container may see its own group as the top one, under any name. */
    private static double least(Path top, String group, String file) {
        double limit = Double.POSITIVE_INFINITY;
        for (Path folder = folder(top, group); folder != null && folder.startsWith(top); folder = folder.getParent()) {
            for (String line : lines(folder.resolve(file))) {
                limit = line.matches("[0-9]+") ? Math.min(limit, Double.parseDouble(line)) : limit;
            }
        }
        return limit;
    }

    private static Path folder(Path top, String group) {
        try {
            return Path.of(top.toString(), group);
        } catch (InvalidPathException e) {
            return top;
        }
    }

    private static List<String> lines(Path file) {
        try {
            // Unlike a reader, this survives an interrupt.
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }
}
