package org.maxstab.io;

import java.io.IOException;
import java.nio.file.Path;
import org.maxstab.Result;
import org.maxstab.io.result.OutputFile;
import org.maxstab.io.result.ResultFields;
import org.maxstab.io.result.ResultFormat;

/** Writes results as the command does. */
public final class ResultFiles {
    private ResultFiles() {}

    /** Returns the JSON object that {@code maxstab solve --json} prints. */
    public static String json(Result result) {
        return ResultFields.of(result, result.notes()).json();
    }

    /**
     * Saves a result as JSON, or as a MAT file that also holds the closed loop. An existing file is replaced whole or
     * not at all.
     *
     * @throws org.maxstab.InvalidProblemException if the name ends in neither {@code .json} nor {@code .mat}, or no
     *     file can be made there
     * @throws IOException if writing fails
     */
    public static void write(Result result, Path file) throws IOException {
        ResultFormat format = ResultFormat.of(file);
        OutputFile.checked(file).write(out -> format.write(ResultFields.of(result, result.notes()), out));
    }
}
