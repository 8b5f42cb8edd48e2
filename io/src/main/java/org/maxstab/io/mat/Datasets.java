package org.maxstab.io.mat;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Limits;
import org.maxstab.io.format.NumberType;

/** Reads the numbers of an HDF5 dataset chunk by chunk, on this thread. */
final class Datasets {
    /** The most chunks of one dataset. MATLAB's are 64 KB, so this is far past the limit on entries. */
    private static final int MAX_CHUNKS = 200_000;

    /** A chunk is held this many times over while it is unpacked. */
    private static final int CHUNK_COST = 6;

    /** The real or the imaginary part of an element. */
    private record Part(int offset, NumberType type, ByteOrder order, double[] values) {}

    private final List<Part> parts = new ArrayList<>();
    private final int elementBytes;

    private Datasets(Dataset dataset) {
        int count = Math.toIntExact(dataset.getSize());
        elementBytes = dataset.getDataType().getSize();
        if (dataset.getDataType() instanceof CompoundDataType compound) {
            for (String name : List.of("real", "imag")) {
                CompoundDataType.CompoundDataMember member = compound.getMembers().stream()
                        .filter(candidate -> candidate.getName().equals(name))
                        .findFirst()
                        .orElseThrow();
                parts.add(part(member.getOffset(), member.getDataType(), count));
            }
        } else {
            parts.add(part(0, dataset.getDataType(), count));
        }
    }

    /** Returns the real parts, and then the imaginary parts if there are any. The caller has checked the size. */
    static double[][] read(Dataset dataset, String name) {
        Datasets reader = new Datasets(dataset);
        if (dataset instanceof ChunkedDataset chunked) {
            reader.chunks(chunked, name);
        } else if (dataset.getSize() > 0) {
            reader.copy(((DatasetBase) dataset).getDataBuffer().slice(), 0, 0, (int) dataset.getSize());
        }
        return reader.parts.stream().map(Part::values).toArray(double[][]::new);
    }

    private void chunks(ChunkedDataset dataset, String name) {
        int[] size = asMatrix(dataset.getDimensions());
        int[] chunk = asMatrix(dataset.getChunkDimensions());
        double chunkBytes = (double) chunk[0] * chunk[1] * elementBytes;
        Limits.memory("a chunk of " + name, (long) (CHUNK_COST * chunkBytes));
        double count = Math.ceil((double) size[0] / chunk[0]) * Math.ceil((double) size[1] / chunk[1]);
        if (!(count <= MAX_CHUNKS) || chunkBytes <= 0) {
            throw new InvalidProblemException(name + " has more chunks than the limit of " + MAX_CHUNKS);
        }
        Chunks chunks = new Chunks(dataset, name);
        Collection<Chunk> stored = chunks.stored();
        // A chunk that was never written holds the fill value.
        Object fill = stored.size() < count ? dataset.getFillValue() : null;
        if (fill != null && !(fill instanceof Number number && number.doubleValue() == 0)) {
            throw chunks.damaged("is missing");
        }
        for (Chunk next : stored) {
            long[] offset = next.getChunkOffset();
            int top = offset.length == 1 ? 0 : Math.toIntExact(offset[0]);
            int left = Math.toIntExact(offset[offset.length - 1]);
            if (top >= size[0] || left >= size[1] || top % chunk[0] != 0 || left % chunk[1] != 0) {
                throw chunks.damaged("is out of place");
            }
            ByteBuffer bytes = chunks.decode(next, Math.toIntExact((long) chunkBytes));
            for (int i = 0; i < Math.min(chunk[0], size[0] - top); i++) {
                copy(bytes, i * chunk[1], (top + i) * size[1] + left, Math.min(chunk[1], size[1] - left));
            }
        }
    }

    private void copy(ByteBuffer bytes, int from, int to, int count) {
        for (Part part : parts) {
            bytes.order(part.order);
            for (int k = 0; k < count; k++) {
                part.values[to + k] = part.type.next(bytes.position((from + k) * elementBytes + part.offset));
            }
        }
    }

    private static int[] asMatrix(int[] dimensions) {
        if (dimensions.length > 2) {
            throw Elements.damaged("a list of numbers has " + dimensions.length + " dimensions");
        }
        return dimensions.length == 1 ? new int[] {1, dimensions[0]} : dimensions;
    }

    private static Part part(int offset, DataType type, int count) {
        String kind = type instanceof FixedPoint fixed
                ? (fixed.isSigned() ? "INT" : "UINT")
                : type instanceof FloatingPoint ? "FLOAT" : "";
        NumberType number = NumberType.valueOf(kind + Byte.SIZE * type.getSize());
        return new Part(offset, number, ((OrderedDataType) type).getByteOrder(), new double[count]);
    }
}
