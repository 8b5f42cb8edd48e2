package org.maxstab.io.plant;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.maxstab.io.plant.PlantFormatsTest.SAMPLES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.Plant;
import org.maxstab.io.PlantFiles;

/** Damage that a format can show is refused. */
class ChecksumsTest {
    @TempDir
    Path folder;

    @Test
    void aChangedEntryFailsFletchersChecksum() throws IOException {
        assertThatThrownBy(() -> read(withFirstEntryChanged("v73-filters.mat")))
                .hasMessageContainingAll("plant: ", "a chunk of A fails its Fletcher-32 checksum", "save it again");
    }

    @Test
    void aChangedEntryFailsTheChecksumOfAnArchive() throws IOException {
        assertThatThrownBy(() -> read(withFirstEntryChanged("plain.npz")))
                .hasMessageContaining("A cannot be unpacked (its checksum is wrong)");
    }

    @Test
    void anUnknownFilterIsNotCalledDamage() {
        assertThatThrownBy(() -> PlantFiles.read(SAMPLES.resolve("v73-scale-offset.mat")))
                .hasMessageContaining("A is stored with an HDF5 filter that MATLAB does not use");
    }

    @Test
    void chunksThatWouldBeMisplacedAreRefused() {
        assertThatThrownBy(() -> PlantFiles.read(SAMPLES.resolve("v73-resizable.mat")))
                .hasMessageContaining("A is a resizable dataset");
    }

    /** Some of the bits are those of the name E, without which the variable would not be wanted. */
    @Test
    void noBitOfACompressedMatFileChangesThePlant() throws IOException {
        assertNoBitChangesThePlant(Files.readAllBytes(SAMPLES.resolve("v7.mat")));
    }

    @Test
    void noBitOfAGzipFileWithTwoMembersChangesThePlant() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (String member : List.of("A = [1];\n", "E = [2];\n")) {
            try (OutputStream out = new GZIPOutputStream(file)) {
                out.write(member.getBytes(ISO_8859_1));
            }
        }
        byte[] padded = Arrays.copyOf(file.toByteArray(), file.size() + 4);
        assertThat(read(padded).e()).contains(Matrix.of(new double[][] {{2}}));
        assertNoBitChangesThePlant(padded);
    }

    @Test
    void aSecondArrayInOneNpyFileIsNotDropped() throws IOException {
        byte[] twice =
                Files.readString(SAMPLES.resolve("a.npy"), ISO_8859_1).repeat(2).getBytes(ISO_8859_1);
        assertThatThrownBy(() -> read(twice)).hasMessageContaining("holds several arrays");
    }

    private void assertNoBitChangesThePlant(byte[] bytes) throws IOException {
        Plant intact = read(bytes);
        for (int bit = 0; bit < Byte.SIZE * bytes.length; bit++) {
            byte[] damaged = bytes.clone();
            damaged[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
            try {
                Plant plant = read(damaged);
                assertThat(List.of(plant.a(), plant.b(), plant.c(), plant.e()))
                        .as("bit %d", bit)
                        .isEqualTo(List.of(intact.a(), intact.b(), intact.c(), intact.e()));
            } catch (InvalidProblemException e) {
                assertThat(e).hasMessageStartingWith(folder.toString());
            }
        }
    }

    private static byte[] withFirstEntryChanged(String sample) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.wrap(Files.readAllBytes(SAMPLES.resolve(sample))).order(ByteOrder.LITTLE_ENDIAN);
        int at = 0;
        while (bytes.getDouble(at) != -1.5) {
            at++;
        }
        return bytes.putDouble(at, 1.5).array();
    }

    private Plant read(byte[] bytes) throws IOException {
        return PlantFiles.read(Files.write(folder.resolve("plant"), bytes));
    }
}
