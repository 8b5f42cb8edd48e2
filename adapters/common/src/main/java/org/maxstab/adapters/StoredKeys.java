package org.maxstab.adapters;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Lists what a host's sparse matrix stores, which no public method does. {@code OpenMapRealMatrix} and {@code
 * SparseFieldMatrix} of both hosts keep a private map, {@code entries}, whose key is the int row * columns + column.
 */
final class StoredKeys {
    /** The keys wrap around, so in a matrix with more places than this, some share one. */
    static final long LIMIT = 1L << Integer.SIZE;

    private StoredKeys() {}

    /** Returns the keys; nothing if the matrix is not of that class, or if its map is out of reach. */
    static Optional<LongStream> of(Object matrix, Class<?> mapped) {
        if (!mapped.isInstance(matrix)) {
            return Optional.empty();
        }
        try {
            Field field = mapped.getDeclaredField("entries");
            field.setAccessible(true);
            Object iterator = field.getType().getMethod("iterator").invoke(field.get(matrix));
            Method hasNext = iterator.getClass().getMethod("hasNext");
            Method advance = iterator.getClass().getMethod("advance");
            Method key = iterator.getClass().getMethod("key");
            LongStream.Builder keys = LongStream.builder();
            while ((boolean) hasNext.invoke(iterator)) {
                advance.invoke(iterator);
                keys.add(Integer.toUnsignedLong((int) key.invoke(iterator)));
            }
            return Optional.of(keys.build());
        } catch (ReflectiveOperationException | InaccessibleObjectException | SecurityException e) {
            return Optional.empty();
        }
    }
}
