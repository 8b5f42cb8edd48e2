package org.maxstab.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Source;
import org.maxstab.io.format.Variable;
import org.maxstab.io.mat.Mat5;

/** Tells the format of a file from its content. */
final class Formats {
    private Formats() {}

    static List<Variable> read(Path file, Predicate<String> wanted) throws IOException {
        Source source = Source.of(file);
        if (!Mat5.matches(source.head())) {
            throw new InvalidProblemException("it is not a MAT file of version 5 to 7");
        }
        Catalog catalog = new Catalog(wanted);
        try (InputStream in = source.open()) {
            Mat5.read(in, source.size(), catalog);
        }
        return catalog.variables();
    }

    static boolean isProblem(Path file) throws IOException {
        return !Mat5.matches(Source.of(file).head());
    }
}
