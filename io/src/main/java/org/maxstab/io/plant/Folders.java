package org.maxstab.io.plant;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Source;
import org.maxstab.io.format.Variable;

/** Reads a folder as if it were one file: {@code A.csv} is the variable A. */
final class Folders {
    private Folders() {}

    static List<Variable> read(Path folder) throws IOException {
        Catalog catalog = new Catalog(name -> true);
        Catalog previous = catalog;
        for (Path file : files(folder)) {
            String fileName = String.valueOf(file.getFileName());
            String stem = fileName.substring(0, (fileName + ".").indexOf('.'));
            if (Role.of(stem) != null && !Files.isDirectory(file) && !isBackup(fileName)) {
                previous = previous.forNextFile();
                catalog.add(variable(file, stem, previous));
            } else if (!stem.isEmpty()) {
                // The slash keeps a name such as notes.a from being taken for a field.
                catalog.addOther(Role.of(fileName) == null ? fileName : fileName + "/", "not read");
            }
        }
        return catalog.variables();
    }

    private static Variable variable(Path file, String stem, Catalog catalog) {
        try {
            Formats.read(Source.of(file), catalog);
            List<Variable> found = catalog.variables();
            Variable only = Selection.onlyMatrix(found);
            Variable chosen = only != null ? only : Selection.named(found, stem);
            for (Variable other : found) {
                Role role = Role.of(other.name());
                // An nx says nothing more of a matrix that has the name of its file.
                boolean matters = role != null && (role != Role.NX || Role.of(chosen.name()) != Role.of(stem));
                if (matters && !other.name().equals(chosen.name())) {
                    throw new InvalidProblemException("in a folder each file gives one matrix, so " + other.name()
                            + " would be lost; pass the file itself, or split it");
                }
            }
            if (Role.of(stem) != Role.ABCD) {
                PackedSystem.refuseWhole(found);
            }
            return new Variable(stem, chosen.kind(), chosen.description(), chosen.matrix());
        } catch (IOException | InvalidProblemException e) {
            throw Source.failure(file.getFileName(), e);
        }
    }

    private static boolean isBackup(String fileName) {
        return fileName.endsWith("~") || fileName.endsWith(".bak") || fileName.endsWith(".orig");
    }

    private static List<Path> files(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            entries.forEach(files::add);
        } catch (DirectoryIteratorException e) {
            throw new IOException(e.getMessage(), e);
        }
        // A comes first: it has several columns, so it shows what a comma means in the others.
        files.sort(Comparator.comparing(Path::toString, String.CASE_INSENSITIVE_ORDER));
        return files;
    }
}
