package org.maxstab.io.plant;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.Source;
import org.maxstab.io.json.JsonPlant;
import org.maxstab.io.mat.Mat4;
import org.maxstab.io.mat.Mat5;
import org.maxstab.io.mat.Mat73;
import org.maxstab.io.numpy.NumPy;
import org.maxstab.io.text.TextFormats;

/** Tells the format of a file from its content. A library is loaded only once a file turns out to need it. */
final class Formats {
    private enum Format {
        MAT_4,
        MAT_5,
        MAT_73,
        NPY,
        NPZ,
        TEXT
    }

    private static final String HDF5_SIGNATURE = "\u0089HDF";

    /** Where the HDF5 data of a MAT file starts. */
    private static final int HDF5_OFFSET = 512;

    private Formats() {}

    /** Adds the variables of a file to a catalog. */
    static void read(Source source, Catalog catalog) throws IOException {
        Format format = formatOf(source.head());
        try (InputStream in = source.open()) {
            switch (format) {
                case MAT_4 -> Mat4.read(in, source.size(), catalog);
                case MAT_5 -> Mat5.read(in, source.size(), catalog);
                case MAT_73 -> Mat73.read(source.path(), catalog);
                case NPY -> NumPy.readArray(in, source.size(), Catalog.UNNAMED, catalog);
                case NPZ -> NumPy.readArchive(source.path(), catalog);
                case TEXT -> readText(text(source), catalog);
            }
        }
    }

    static boolean isProblem(Source source) throws IOException {
        if (formatOf(source.head()) != Format.TEXT) {
            return false;
        }
        String text = text(source);
        return TextFormats.isJsonObject(text)
                ? JsonPlant.isProblem(text)
                : !TextFormats.isSelfDescribed(text) && TextFormats.isYaml(text);
    }

    private static void readText(String text, Catalog catalog) {
        catalog.hold(text.length());
        if (TextFormats.isJsonObject(text)) {
            JsonPlant.read(text, catalog);
        } else {
            TextFormats.read(text, catalog);
        }
        catalog.hold(-text.length());
    }

    private static String text(Source source) throws IOException {
        return TextFormats.decode(source.bytes());
    }

    private static Format formatOf(byte[] head) throws IOException {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (Mat5.matches(head)) {
            return Format.MAT_5;
        }
        if (start.startsWith("MATLAB") && start.startsWith(HDF5_SIGNATURE, HDF5_OFFSET)) {
            return Format.MAT_73;
        }
        if (start.matches("(?s)MATLAB (\\d\\.\\d MAT.*|[\\d.]+ ?M?A?)")) {
            throw new EOFException();
        }
        if (NumPy.isArray(start)) {
            return Format.NPY;
        }
        if (start.startsWith("PK\u0003\u0004") || start.startsWith("PK\u0005\u0006")) {
            return Format.NPZ;
        }
        refuseRelatives(start);
        return Mat4.matches(head) ? Format.MAT_4 : Format.TEXT;
    }

    /** Says how to convert the formats that are easily mistaken for ours. */
    private static void refuseRelatives(String start) {
        if (start.startsWith(HDF5_SIGNATURE)) {
            throw new InvalidProblemException("it is HDF5 but not a MAT file, so it does not say whether its matrices"
                    + " are transposed; save it with Octave's save -v7, or with numpy.savez");
        }
        if (start.startsWith("Octave-1-")) {
            throw new InvalidProblemException("it is in Octave's own binary format; save it with save -v7");
        }
        if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw new InvalidProblemException("it is a workbook or a document; save each matrix as a CSV file");
        }
        if (start.startsWith("version https://git-lfs")) {
            throw new InvalidProblemException("it is a Git LFS pointer, not the data; fetch that with git lfs pull");
        }
    }
}
