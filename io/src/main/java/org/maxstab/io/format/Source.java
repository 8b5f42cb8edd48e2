package org.maxstab.io.format;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;

/** The bytes of a file, unpacked if the file is gzipped. */
public final class Source {
    private static final int HEAD_BYTES = 1024;

    private final Path path;
    private final long size;
    private final byte @Nullable [] unpacked;

    private Source(Path path, long size, byte @Nullable [] unpacked) {
        this.path = path;
        this.size = size;
        this.unpacked = unpacked;
    }

    /** Finds a file. */
    public static Source of(Path path) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            throw new InvalidProblemException(
                    attributes.isDirectory() ? "it is a folder, not a file" : "it is a pipe or a device, not a file");
        }
        Source plain = new Source(path, attributes.size(), null);
        byte[] head = plain.head();
        if (head.length < 2 || head[0] != 0x1f || head[1] != (byte) 0x8b) {
            return plain;
        }
        try (InputStream packed = plain.open();
                Gzip in = new Gzip(packed)) {
            byte[] bytes = in.readNBytes(Limits.fileBytes());
            if (in.read() >= 0) {
                throw new InvalidProblemException(
                        "the file is too large: it unpacks to more than the limit of " + (bytes.length >> 20) + " MB");
            }
            plain.requirePadding(in.trailingBytes());
            return new Source(path, bytes.length, bytes);
        } catch (ZipException e) {
            throw damaged("its gzip data cannot be unpacked (" + e.getMessage() + ")");
        }
    }

    /** Refuses anything but zeros in this many bytes at the end. */
    private void requirePadding(long bytes) throws IOException {
        try (InputStream in = open()) {
            in.skipNBytes(size - bytes);
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (next != 0) {
                    throw damaged("what follows byte " + (size - bytes) + " is not gzip data");
                }
            }
        }
    }

    /** Returns the refusal of a file whose bytes have changed since it was written. */
    public static InvalidProblemException damaged(String cause) {
        return new InvalidProblemException("the file is damaged: " + cause + "; copy or save it again");
    }

    /** Restates a failure for the user, with the file's name in front. */
    public static InvalidProblemException failure(Path path, Exception e) {
        String cause;
        if (e instanceof InvalidProblemException) {
            cause = String.valueOf(e.getMessage());
        } else if (e instanceof NoSuchFileException) {
            cause = "no such file or folder";
        } else if (e instanceof AccessDeniedException) {
            cause = "permission to read it is denied";
        } else if (e instanceof EOFException) {
            cause = "the file is truncated: it ends before the data that it declares";
        } else if (e instanceof ZipException) {
            cause = "the file is truncated or damaged: " + e.getMessage();
        } else {
            cause = "it cannot be read: " + e.getMessage();
        }
        return new InvalidProblemException(cause.startsWith(path + ":") ? cause : path + ": " + cause, e);
    }

    /** Returns the path, for a format that needs random access. */
    public Path path() {
        if (unpacked != null) {
            throw new InvalidProblemException("a file of this format cannot be read gzipped; unpack it first");
        }
        return path;
    }

    /** Returns the number of bytes. */
    public long size() {
        return size;
    }

    /** Opens the bytes. */
    public InputStream open() throws IOException {
        return unpacked != null
                ? new ByteArrayInputStream(unpacked)
                : new BufferedInputStream(Files.newInputStream(path), 1 << 16);
    }

    /** Returns the first bytes, which are enough to tell the format. */
    public byte[] head() throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(HEAD_BYTES);
        }
    }

    /** Returns all bytes, if they are within the limit. */
    public byte[] bytes() throws IOException {
        Limits.file(size);
        return unpacked != null ? unpacked : Files.readAllBytes(path);
    }
}
