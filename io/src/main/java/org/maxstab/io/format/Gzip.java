package org.maxstab.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** A gzip stream that tells what it left unread: the JDK's takes a later member with a damaged header for the end. */
final class Gzip extends GZIPInputStream {
    /** A member ends with its checksum and its size. */
    private static final int TRAILER_BYTES = 8;

    private long unbuffered;

    /** Unpacks a file, whose stream knows how many bytes it has left. */
    Gzip(InputStream file) throws IOException {
        super(file);
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        unbuffered = in.available();
    }

    /** Returns, once the stream has ended, how many bytes follow the last member that was unpacked. */
    long trailingBytes() {
        return unbuffered + inf.getRemaining() - TRAILER_BYTES;
    }
}
