package org.maxstab.io.plant;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Source;
import org.maxstab.io.format.Variable;

/**
 * Reads plants and matrices from files of any format.
 *
 * @param notes is told of each variable that is passed over though it could be part of the plant
 */
public record PlantReader(Consumer<String> notes) {

    public Plant read(Path fileOrFolder) {
        try {
            List<Variable> found = scan(fileOrFolder, name -> Role.of(name) != null);
            List<Variable> variables = PackedSystem.unpacked(found);
            List<Variable> parts = Selection.plant(variables);
            Variable only = Selection.onlyMatrix(found);
            if (parts.isEmpty() && only != null && !Files.isDirectory(fileOrFolder)) {
                Matrix matrix = load(fileOrFolder, only);
                String name = only.scope() + PackedSystem.roleOfOnly(only, matrix, found);
                List<Variable> renamed = Selection.filter(found, v -> !v.name().equals(only.name()));
                renamed.add(new Variable(name, only.kind(), only.description(), matrix));
                variables = PackedSystem.unpacked(renamed);
                parts = Selection.plant(variables);
            }
            parts = LookAlikes.removed(parts, about(fileOrFolder));
            Leftovers.check(parts, variables, about(fileOrFolder));
            return PlantAssembly.assemble(parts, found);
        } catch (IOException | InvalidProblemException e) {
            throw Source.failure(fileOrFolder, e);
        }
    }

    public static Map<String, Matrix> variables(Path fileOrFolder) {
        try {
            Map<String, Matrix> matrices = new LinkedHashMap<>();
            for (Variable variable : Selection.filter(scan(fileOrFolder, name -> true), Variable::isNumeric)) {
                Matrix earlier = matrices.put(variable.name(), variable.matrix());
                if (earlier != null && !earlier.equals(variable.matrix())) {
                    throw new InvalidProblemException(variable.name() + " is given twice, with different values");
                }
            }
            return Collections.unmodifiableMap(matrices);
        } catch (IOException | InvalidProblemException e) {
            throw Source.failure(fileOrFolder, e);
        }
    }

    public Matrix matrix(Path file, @Nullable String variable) {
        try {
            List<Variable> found = scan(file, name -> name.equalsIgnoreCase(variable));
            Variable chosen = variable == null ? Selection.onlyMatrix(found) : Selection.named(found, variable);
            if (chosen == null) {
                throw new InvalidProblemException(
                        "it must hold exactly one matrix, or the variable must be named; " + Selection.list(found));
            }
            if (variable == null) {
                PackedSystem.refuseWhole(List.of(chosen));
                Leftovers.checkBeside(chosen, found, about(file));
            }
            return load(file, chosen);
        } catch (IOException | InvalidProblemException e) {
            throw Source.failure(file, e);
        }
    }

    public Plant plant(Map<String, Matrix> variables, String source) {
        try {
            Catalog catalog = new Catalog(name -> true);
            variables.forEach(catalog::add);
            List<Variable> unpacked = PackedSystem.unpacked(catalog.variables());
            List<Variable> parts = Selection.plant(unpacked);
            Leftovers.check(parts, unpacked, about(source));
            return PlantAssembly.assemble(parts, catalog.variables());
        } catch (InvalidProblemException e) {
            throw new InvalidProblemException(source + ": " + e.getMessage(), e);
        }
    }

    public static boolean isProblemFile(Path fileOrFolder) {
        try {
            return !Files.isDirectory(fileOrFolder) && Formats.isProblem(Source.of(fileOrFolder));
        } catch (IOException | InvalidProblemException e) {
            throw Source.failure(fileOrFolder, e);
        }
    }

    /** Control characters are replaced, so that a name in a file cannot steer a terminal. */
    private Consumer<String> about(Object source) {
        return note -> notes.accept((source + ": " + note).replaceAll("\\p{Cc}", "?"));
    }

    /** Returns a variable's entries, going through the file again if the first pass left them out. */
    private static Matrix load(Path file, Variable variable) throws IOException {
        if (variable.value() != null || !variable.isNumeric()) {
            return variable.matrix();
        }
        return Selection.named(scan(file, variable.name()::equals), variable.name())
                .matrix();
    }

    private static List<Variable> scan(Path path, Predicate<String> wanted) throws IOException {
        if (Files.isDirectory(path)) {
            return Folders.read(path);
        }
        Catalog catalog = new Catalog(wanted);
        Formats.read(Source.of(path), catalog);
        return catalog.variables();
    }
}
