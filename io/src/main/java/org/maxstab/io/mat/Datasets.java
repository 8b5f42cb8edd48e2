package org.maxstab.io.mat;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.io.format.Limits;
import org.maxstab.io.format.NumberType;

/** Reads the numbers of an HDF5 dataset chunk by chunk, on this thread, and unpacks no chunk past its stated size. */
final class Datasets {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int CHECKSUM = 3;
    private static final List<Integer> FILTER_ORDER = List.of(SHUFFLE, DEFLATE, CHECKSUM);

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
    static double[][] read(Dataset dataset) throws IOException {
        Datasets reader = new Datasets(dataset);
        if (dataset instanceof ChunkedDataset chunked) {
            reader.chunks(chunked);
        } else if (dataset.getSize() > 0) {
            reader.copy(((DatasetBase) dataset).getDataBuffer().slice(), 0, 0, (int) dataset.getSize());
        }
        return reader.parts.stream().map(Part::values).toArray(double[][]::new);
    }

    private void chunks(ChunkedDataset dataset) throws IOException {
        int[] size = asMatrix(dataset.getDimensions());
        int[] chunk = asMatrix(dataset.getChunkDimensions());
        double chunkBytes = (double) chunk[0] * chunk[1] * elementBytes;
        Limits.memory("a chunk of " + dataset.getName(), (long) (CHUNK_COST * chunkBytes));
        double count = Math.ceil((double) size[0] / chunk[0]) * Math.ceil((double) size[1] / chunk[1]);
        if (!(count <= MAX_CHUNKS) || chunkBytes <= 0) {
            throw new InvalidProblemException(dataset.getName() + " has more chunks than the limit of " + MAX_CHUNKS);
        }
        for (int top = 0; top < size[0]; top += chunk[0]) {
            for (int left = 0; left < size[1]; left += chunk[1]) {
                int[] offset = dataset.getDimensions().length == 1 ? new int[] {left} : new int[] {top, left};
                ByteBuffer bytes = chunk(dataset, offset, Math.toIntExact((long) chunkBytes));
                for (int i = 0; bytes != null && i < Math.min(chunk[0], size[0] - top); i++) {
                    copy(bytes, i * chunk[1], (top + i) * size[1] + left, Math.min(chunk[1], size[1] - left));
                }
            }
        }
    }

    /** Returns a chunk, or null if it was never written and so is zero. */
    private static @Nullable ByteBuffer chunk(ChunkedDataset dataset, int[] offset, int bytes) throws IOException {
        List<Integer> filters =
                dataset.getFilters().stream().map(PipelineFilterWithData::getId).toList();
        if (!filters.equals(FILTER_ORDER.stream().filter(filters::contains).toList())) {
            throw new InvalidProblemException(dataset.getName() + " is compressed in a way that MATLAB does not use");
        }
        ByteBuffer raw;
        try {
            raw = dataset.getRawChunkBuffer(offset);
        } catch (HdfException e) {
            Object fill = dataset.getFillValue();
            boolean zero = fill == null || (fill instanceof Number number && number.doubleValue() == 0);
            if (zero && String.valueOf(e.getMessage()).startsWith("No chunk")) {
                return null;
            }
            throw e;
        }
        if (filters.contains(DEFLATE)) {
            byte[] packed = new byte[raw.remaining()];
            raw.get(packed);
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
                byte[] unpacked = in.readNBytes(bytes);
                if (unpacked.length < bytes || in.read() >= 0) {
                    throw Elements.damaged("a chunk of " + dataset.getName() + " does not have its stated size");
                }
                if (filters.size() == 1) {
                    return ByteBuffer.wrap(unpacked);
                }
            }
        }
        return ByteBuffer.wrap(dataset.getDecompressedChunk(offset));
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
