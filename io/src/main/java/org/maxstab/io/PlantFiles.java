package org.maxstab.io;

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
 * Reads plants and matrices from MAT files (v4 to v7.3), Octave text, NumPy, JSON, Matrix Market, CSV and plain text.
 * The format is told from the content, and sparse matrices stay sparse. Every method reports a file that is missing,
 * damaged, ambiguous or too large by an {@link InvalidProblemException} that names the file and the cause. A
 * variable that is passed over though it could be part of the plant is a warning of the {@link System.Logger} named
 * {@code org.maxstab.io}, which by default writes to standard error.
 */
public final class PlantFiles {
    private PlantFiles() {}

    /**
     * Reads the plant in a file, or in a folder that holds {@code A.*}, {@code B.*} and so on. The variables are named
     * as for {@link #plant}, and may be fields of a struct. A file with one matrix is A.
     */
    public static Plant read(Path fileOrFolder) {
        return read(fileOrFolder, note -> warn(fileOrFolder, note));
    }

    static Plant read(Path fileOrFolder, Consumer<String> notes) {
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
            parts = LookAlikes.removed(parts, notes);
            Leftovers.check(parts, variables, notes);
            return PlantAssembly.assemble(parts, found);
        } catch (IOException | InvalidProblemException e) {
            throw Source.failure(fileOrFolder, e);
        }
    }

    /**
     * Returns the numeric variables of a file, or the plant's matrices in a folder, in order. A field of a struct is
     * named {@code struct.field}, and the matrix of a format that has no names is {@code A}.
     */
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

    /** Reads the variable with this name, in any letter case, or the file's only matrix if the name is null. */
    public static Matrix matrix(Path file, @Nullable String variable) {
        try {
            List<Variable> found = scan(file, name -> name.equalsIgnoreCase(variable));
            Variable chosen = variable == null ? Selection.onlyMatrix(found) : Selection.named(found, variable);
            if (chosen == null) {
                throw new InvalidProblemException(
                        "it must hold exactly one matrix, or the variable must be named; " + Selection.list(found));
            }
            if (variable == null) {
                PackedSystem.refuseWhole(List.of(chosen));
                Leftovers.checkBeside(chosen, found, note -> warn(file, note));
            }
            return load(file, chosen);
        } catch (IOException | InvalidProblemException e) {
            throw Source.failure(file, e);
        }
    }

    /**
     * Makes a plant of named matrices: A, and optionally B (or B2), C (or C2), D (or D22), E, dt (or Ts), B1, C1, D11,
     * D12 and D21, in any letter case. ABCD with nx stands for [A B; C D]. A feedthrough that is missing, empty
     * or the number 0 is zero. Other names are ignored.
     *
     * @param source where the matrices come from, for messages
     */
    public static Plant plant(Map<String, Matrix> variables, String source) {
        try {
            Catalog catalog = new Catalog(name -> true);
            variables.forEach(catalog::add);
            List<Variable> unpacked = PackedSystem.unpacked(catalog.variables());
            List<Variable> parts = Selection.plant(unpacked);
            Leftovers.check(parts, unpacked, note -> warn(source, note));
            return PlantAssembly.assemble(parts, catalog.variables());
        } catch (InvalidProblemException e) {
            throw new InvalidProblemException(source + ": " + e.getMessage(), e);
        }
    }

    /** Returns whether the content is that of a problem file, in YAML or JSON, rather than that of a plant. */
    public static boolean isProblemFile(Path fileOrFolder) {
        try {
            return !Files.isDirectory(fileOrFolder) && Formats.isProblem(Source.of(fileOrFolder));
        } catch (IOException | InvalidProblemException e) {
            throw Source.failure(fileOrFolder, e);
        }
    }

    /** Control characters are replaced, so that a name in a file cannot steer a terminal. */
    private static void warn(Object source, String note) {
        System.getLogger(PlantFiles.class.getPackageName())
                .log(System.Logger.Level.WARNING, (source + ": " + note).replaceAll("\\p{Cc}", "?"));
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
