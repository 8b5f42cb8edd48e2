package org.maxstab.io.result;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.maxstab.InvalidProblemException;

/** A file to be written. Its path is checked at once, and its content is replaced whole or not at all. */
public final class OutputFile {
    private static final int MAX_LINKS = 40;

    private final Path name;
    /** The name with its links followed, so that a link is written through and not replaced. */
    private final Path target;

    /** Writes the bytes of a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes everything. */
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFile(Path name, Path target) {
        this.name = name;
        this.target = target;
    }

    /** Returns the file, or refuses a path that cannot be written. An existing file is not touched. */
    public static OutputFile checked(Path name) {
        try {
            if (Files.exists(name) && !Files.isRegularFile(name)) {
                throw new IOException(Files.isDirectory(name) ? "it is a folder" : "it is not a regular file");
            }
            OutputFile file = new OutputFile(name, resolved(name));
            file.requireWritable();
            return file;
        } catch (IOException e) {
            throw new InvalidProblemException("cannot write " + name + ": " + reason(e), e);
        }
    }

    /** Returns the path as it was given. */
    public Path name() {
        return name;
    }

    /** Returns whether another path, which need not exist, leads to this file. */
    public boolean isSameAs(Path other) {
        try {
            return Files.isSameFile(target, resolved(other));
        } catch (IOException e) {
            return false;
        }
    }

    /** Writes a temporary file beside this one, and moves it into place. */
    public void write(Content content) throws IOException {
        Path temporary = createTemporary();
        try {
            keepPermissions(temporary);
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary))) {
                content.writeTo(out);
            }
            try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Returns why a write failed, without the name of the temporary file. */
    public static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof NoSuchFileException) {
            return "its folder does not exist";
        } else if (failure instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return String.valueOf(failure.getMessage());
    }

    private void requireWritable() throws IOException {
        try {
            Files.size(target);
            if (!Files.isWritable(target)) {
                throw new IOException("it is read-only");
            }
        } catch (NoSuchFileException absent) {
            // The name is free. Any other failure, such as a name that is too long, is a refusal.
        }
        Files.delete(createTemporary());
    }

    private Path createTemporary() throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        return Files.createFile(target.resolveSibling(".maxstab-" + unique + ".tmp"));
    }

    private void keepPermissions(Path temporary) throws IOException {
        if (Files.exists(target)
                && Files.getFileStore(target).supportsFileAttributeView(PosixFileAttributeView.class)) {
            Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
    }

    private static Path resolved(Path name) throws IOException {
        Path path = name.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(path); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        Path folder = path.getParent();
        return folder == null ? path : folder.toRealPath().resolve(path.getFileName());
    }
}
