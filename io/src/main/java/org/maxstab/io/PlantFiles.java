package org.maxstab.io;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.io.plant.PlantReader;

/**
 * Reads plants and matrices from MAT files (v4 to v7.3), Octave text, NumPy, JSON, Matrix Market, CSV and plain text.
 * The format is told from the content, and sparse matrices stay sparse. Every method reports a file that is missing,
 * damaged, ambiguous or too large by an {@link InvalidProblemException} that names the file and the cause. A
 * variable that is passed over though it could be part of the plant is a warning of the {@link System.Logger} named
 * {@code org.maxstab.io}, which by default writes to standard error.
 */
public final class PlantFiles {
    private static final PlantReader READER = new PlantReader(PlantFiles::warn);

    private PlantFiles() {}

    /**
     * Reads the plant in a file, or in a folder that holds {@code A.*}, {@code B.*} and so on. The variables are named
     * as for {@link #plant}, and may be fields of a struct. A file with one matrix is A.
     */
    public static Plant read(Path fileOrFolder) {
        return READER.read(fileOrFolder);
    }

    /**
     * Returns the numeric variables of a file, or the plant's matrices in a folder, in order. A field of a struct is
     * named {@code struct.field}, and the matrix of a format that has no names is {@code A}.
     */
    public static Map<String, Matrix> variables(Path fileOrFolder) {
        return PlantReader.variables(fileOrFolder);
    }

    /** Reads the variable with this name, in any letter case, or the file's only matrix if the name is null. */
    public static Matrix matrix(Path file, @Nullable String variable) {
        return READER.matrix(file, variable);
    }

    /**
     * Makes a plant of named matrices: A, and optionally B (or B2), C (or C2), D (or D22), E, dt (or Ts), B1, C1, D11,
     * D12 and D21, in any letter case. ABCD with nx stands for [A B; C D]. A feedthrough that is missing, empty
     * or the number 0 is zero. Other names are ignored.
     *
     * @param source where the matrices come from, for messages
     */
    public static Plant plant(Map<String, Matrix> variables, String source) {
        return READER.plant(variables, source);
    }

    /** Returns whether the content is that of a problem file, in YAML or JSON, rather than that of a plant. */
    public static boolean isProblemFile(Path fileOrFolder) {
        return PlantReader.isProblemFile(fileOrFolder);
    }

    static void warn(String note) {
        System.getLogger(PlantFiles.class.getPackageName()).log(System.Logger.Level.WARNING, note);
    }
}
