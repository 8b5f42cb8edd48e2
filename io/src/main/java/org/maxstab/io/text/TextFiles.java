package org.maxstab.io.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Source;

/** The one place where bytes become text. */
public final class TextFiles {
    /** How many bytes are inspected to recognize UTF-16 that has no byte-order mark. */
    private static final int SAMPLE_BYTES = 512;

    private TextFiles() {}

    /** Returns the text of a file, with no byte-order mark and with every line ended by {@code \n}. */
    public static String read(Path file) {
        try {
            return decode(Source.of(file).bytes());
        } catch (IOException | InvalidProblemException e) {
            throw Source.failure(file, e);
        }
    }

    /** Decodes UTF-8, UTF-16 or UTF-32, or else Windows-1252: numbers read the same in every such code page. */
    public static String decode(byte[] bytes) {
        Charset charset = charset(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new InvalidProblemException("the file is truncated, damaged or not text: invalid " + charset, e);
            }
            text = new String(bytes, Charset.forName("windows-1252"));
            text = text.startsWith("\u00ef\u00bb\u00bf") ? text.substring(3) : text;
        }
        if (text.indexOf('\0') >= 0) {
            throw new InvalidProblemException("the file is neither text nor of a known binary format");
        }
        // DOS programs end a file with Ctrl-Z.
        text = text.endsWith("\u001a") ? text.substring(0, text.length() - 1) : text;
        return text.replace("\ufeff", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Returns UTF-16 or UTF-32 as UTF-8, with the same line ends, and any other bytes as they are. */
    static byte[] narrowed(byte[] bytes) {
        Charset charset = charset(bytes);
        return charset.equals(StandardCharsets.UTF_8)
                ? bytes
                : new String(bytes, charset).getBytes(StandardCharsets.UTF_8);
    }

    private static Charset charset(byte[] bytes) {
        int first = bytes.length < 2 ? -1 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        int second = bytes.length < 4 ? -1 : (bytes[2] & 0xff) << 8 | (bytes[3] & 0xff);
        if (first == 0xfffe) {
            return second == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if (first == 0xfeff) {
            return StandardCharsets.UTF_16BE;
        }
        if (first == 0 && second == 0xfeff) {
            return Charset.forName("UTF-32BE");
        }
        int sample = Math.min(bytes.length, SAMPLE_BYTES);
        int[] zeros = new int[2];
        for (int k = 0; k < sample; k++) {
            zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
        }
        if (4 * Math.abs(zeros[0] - zeros[1]) > sample) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
