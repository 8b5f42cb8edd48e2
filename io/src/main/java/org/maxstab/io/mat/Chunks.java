package org.maxstab.io.mat;

import io.jhdf.Constants;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.PipelineFilterWithData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.maxstab.InvalidProblemException;

/**
 * Undoes the filters of an HDF5 dataset's chunks. The library's own pipeline verifies no Fletcher checksum, ignores that
 * a chunk may have skipped a filter, and unpacks a chunk to any size.
 */
final class Chunks {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int FLETCHER_MODULUS = 0xffff;
    private static final long UNLIMITED = -1;

    private final ChunkedDataset dataset;
    private final String name;
    private final List<PipelineFilterWithData> filters;

    Chunks(ChunkedDataset dataset, String name) {
        this.dataset = dataset;
        this.name = name;
        try {
            filters = dataset.getFilters();
        } catch (HdfException e) {
            throw unknownFilter();
        }
    }

    /** Returns the chunks that were written. The library lists them, with their filter masks, only to subclasses. */
    @SuppressWarnings("unchecked")
    Collection<Chunk> stored() {
        if (mayBeMisplaced()) {
            throw new InvalidProblemException(
                    name + " is a resizable dataset of HDF5 1.10, whose chunks cannot be put in"
                            + " order; save it with no maximum shape, or in HDF5's earliest format");
        }
        try {
            Method lookup = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
            lookup.setAccessible(true);
            return ((Map<?, Chunk>) lookup.invoke(dataset))
                    .values().stream()
                            .filter(chunk -> chunk.getAddress() != Constants.UNDEFINED_ADDRESS)
                            .toList();
        } catch (ReflectiveOperationException e) {
            throw new HdfException("the chunks cannot be listed", e);
        }
    }

    /** The newer indexes number the chunks by the maximum shape, unless it has no limit at all; the library does not. */
    private boolean mayBeMisplaced() {
        long[] size = dataset.getDimensionsAsLong();
        long[] most = dataset.getMaxSize();
        if (!(dataset instanceof ChunkedDatasetV4) || size.length != 2 || most[1] == size[1]) {
            return false;
        }
        int[] chunk = dataset.getChunkDimensions();
        return most[1] == UNLIMITED ? most[0] != UNLIMITED && size[1] > chunk[1] : size[0] > chunk[0];
    }

    /** Returns the content of a chunk, which must have this many bytes. */
    ByteBuffer decode(Chunk chunk, int size) {
        ByteBuffer raw = dataset.getRawChunkBuffer(
                Arrays.stream(chunk.getChunkOffset()).mapToInt(Math::toIntExact).toArray());
        byte[] bytes = new byte[raw.remaining()];
        raw.get(bytes);
        for (int k = filters.size() - 1; k >= 0; k--) {
            if (!chunk.getFilterMask().get(k)) {
                PipelineFilterWithData filter = filters.get(k);
                bytes = switch (filter.getId()) {
                    case DEFLATE -> inflated(bytes, size + Integer.BYTES * filters.size());
                    case SHUFFLE -> unshuffled(bytes, filter.getFilterData()[0]);
                    case FLETCHER -> verified(bytes);
                    default -> throw unknownFilter();
                };
            }
        }
        if (bytes.length != size) {
            throw damaged("does not have its stated size");
        }
        return ByteBuffer.wrap(bytes);
    }

    private byte[] inflated(byte[] packed, int mostBytes) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(mostBytes);
        } catch (IOException e) {
            throw damaged("cannot be unpacked (" + e.getMessage() + ")");
        }
    }

    /** Shuffled data lists the first bytes of all elements, then the second ones, and so on. Any rest is unmoved. */
    private static byte[] unshuffled(byte[] shuffled, int elementBytes) {
        byte[] bytes = shuffled.clone();
        int count = bytes.length / elementBytes;
        for (int place = 0; place < Math.min(elementBytes, bytes.length); place++) {
            for (int k = 0; k < count; k++) {
                bytes[k * elementBytes + place] = shuffled[place * count + k];
            }
        }
        return bytes;
    }

    /** Removes the checksum at the end: Fletcher's two sums over big-endian words, with the carries added back. */
    private byte[] verified(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int k = 0; k < length; k += 2) {
            sum += (bytes[k] & 0xff) << Byte.SIZE | (k + 1 < length ? bytes[k + 1] & 0xff : 0);
            sum -= sum > FLETCHER_MODULUS ? FLETCHER_MODULUS : 0;
            sumOfSums += sum;
            sumOfSums -= sumOfSums > FLETCHER_MODULUS ? FLETCHER_MODULUS : 0;
        }
        if (ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length) != (sumOfSums << Short.SIZE | sum)) {
            throw damaged("fails its Fletcher-32 checksum");
        }
        return Arrays.copyOf(bytes, length);
    }

    InvalidProblemException damaged(String flaw) {
        return Elements.damaged("a chunk of " + name + " " + flaw);
    }

    private InvalidProblemException unknownFilter() {
        return new InvalidProblemException(
                name + " is stored with an HDF5 filter that MATLAB does not use; save it with"
                        + " no filters but gzip, shuffle and Fletcher-32");
    }
}
