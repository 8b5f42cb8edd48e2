package org.maxstab.io.plant;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.PlantFiles;

/** Files past the limits are refused by a JVM with a heap of 256 MB, which would exit if that ran out. */
class InputLimitsTest {
    @TempDir
    Path folder;

    private final Map<Path, String> expected = new LinkedHashMap<>();

    /** Prints why each file is refused. */
    public static void main(String[] files) {
        for (String file : files) {
            try {
                PlantFiles.isProblemFile(Path.of(file));
                System.out.println("accepted " + PlantFiles.read(Path.of(file)).a());
            } catch (InvalidProblemException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void hugeAndDeepFilesAreRefusedInASmallHeap() throws IOException, InterruptedException {
        String market = "%%MatrixMarket matrix coordinate real general\n";
        add(market + "2000000000 2000000000 1\n1 1 1\n", "limit is 10000000");
        add(market + "9000000 9000000 1\n1 1 1\n", "too large");
        add(market + "9 9 99999999999\n1 1 1\n", "too short");
        add("# name: A\n# type: matrix\n# rows: 90000\n# columns: 90000\n1\n", "too short");
        add("# name: s\n# type: scalar struct\n# length: 1\n".repeat(10_000), "nested deeper");
        add("{\"A\": " + "[".repeat(100_000), "nested deeper");
        add("{\"s\": ".repeat(100_000), "nested deeper");
        add("[".repeat(100_000), "expected ]");
        add("0,".repeat(10_000_000), "too large");
        add("{\"A\": [" + "0,".repeat(10_000_000) + "0]}", "too large");
        add(mat5(ints(14, 48, 6, 8, 6, 0, 5, 8, 50_000, 50_000, 0x10001, 'A', 9, 0)), "too large");
        add(mat5(ints(14, -8, 6, 8)), "truncated");
        add(mat5(nestedStructs(1000)), "nested deeper");
        add(ints(0, 90_000, 90_000, 0, 2, 'A'), "truncated");
        expected.put(PlantFormatsTest.SAMPLES.resolve("v73-huge.mat"), "too large");
        try (RandomAccessFile file =
                new RandomAccessFile(add("1 ".repeat(1000), "too large").toFile(), "rw")) {
            file.setLength(100_000_000);
        }
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(add("", "unpacks to more")))) {
            zeros(out, 40);
        }
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(add("", "too large")))) {
            String header = "{'descr': '|i1', 'fortran_order': False, 'shape': (4000, 4000), }";
            out.putNextEntry(new ZipEntry("A.npy"));
            out.write(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1));
            zeros(out, 16);
        }

        List<String> messages = readInSmallHeap();

        assertThat(messages).hasSameSizeAs(expected.keySet());
        expected.forEach((file, cause) ->
                assertThat(messages.remove(0)).startsWith(file + ": ").contains(cause));
    }

    private List<String> readInSmallHeap() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                InputLimitsTest.class.getName()));
        expected.keySet().forEach(file -> command.add(file.toString()));
        Path output = folder.resolve("output");
        new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start()
                .waitFor();
        List<String> messages = new ArrayList<>(Files.readAllLines(output));
        messages.removeIf(line -> line.startsWith("Picked up "));
        return messages;
    }

    private Path add(String bytes, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("file" + expected.size()), bytes, ISO_8859_1);
        expected.put(file, cause);
        return file;
    }

    private static String nestedStructs(int depth) {
        String header = ints(6, 8, 2, 0, 5, 8, 1, 1, 0x10001, 's', 0x40005, 2, 0x20001, 's');
        StringBuilder structs = new StringBuilder();
        for (int left = depth; left > 0; left--) {
            structs.append(ints(14, left * (header.length() + 8))).append(header);
        }
        return structs + ints(14, 0);
    }

    private static String mat5(String elements) {
        return " ".repeat(124) + "\0\1IM" + elements;
    }

    private static String ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        return ISO_8859_1.decode(bytes).toString();
    }

    private static void zeros(OutputStream out, int megabytes) throws IOException {
        for (int k = 0; k < megabytes; k++) {
            out.write(new byte[1 << 20]);
        }
    }
}
