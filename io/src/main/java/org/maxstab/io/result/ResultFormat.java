package org.maxstab.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.maxstab.InvalidProblemException;

/** The kinds of file that hold a result. */
public enum ResultFormat {
    JSON,
    MAT;

    /** Returns the format that the end of a file's name asks for. */
    public static ResultFormat of(Path file) {
        for (ResultFormat format : values()) {
            if (file.toString().toUpperCase(Locale.ROOT).endsWith("." + format.name())) {
                return format;
            }
        }
        throw new InvalidProblemException(file + ": the name of a result file must end in .json or .mat");
    }

    /** Writes a result, and leaves the stream open. */
    public void write(ResultFields result, OutputStream out) throws IOException {
        if (this == JSON) {
            out.write(result.json().getBytes(StandardCharsets.UTF_8));
        } else {
            MatResult.write(result, out);
        }
    }
}
