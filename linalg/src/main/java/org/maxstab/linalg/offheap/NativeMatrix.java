package org.maxstab.linalg.offheap;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasConjNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zgemm;
import static org.maxstab.linalg.Native.BY_COLUMNS;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.linalg.Native;
import org.maxstab.linalg.NumericalException;

/**
 * A real or complex matrix outside the heap, stored by columns, so that BLAS reads it without a copy. A <em>panel</em>
 * is a complex one whose rows are vectors: it is also a real matrix of twice as many rows, so that one real product
 * serves all its vectors.
 */
public final class NativeMatrix implements AutoCloseable {
    /** The doubles after the entries that hold the two scalars of a complex product. */
    private static final int SCALARS = 4;

    /** Up to this many vectors are multiplied one by one, unless a block has fewer entries than this for each. */
    private static final int FEW_VECTORS = 6;

    private static final int LEAST_STRIP = 5000;

    /** The entries of a strip of columns, which stays in the cache from one vector to the next. */
    private static final int STRIP = 40_000;

    private final int rows;
    private final int columns;
    private final int width;
    private final DoublePointer memory;
    private @Nullable DoubleBuffer data;

    /** Creates a zero matrix. */
    public NativeMatrix(int rows, int columns, boolean complex) {
        Native.load();
        this.rows = rows;
        this.columns = columns;
        width = complex ? 2 : 1;
        long doubles = (long) rows * columns * width + SCALARS;
        Pointer block = doubles > Integer.MAX_VALUE / Double.BYTES ? null : Pointer.calloc(doubles, Double.BYTES);
        if (block == null || block.isNull()) {
            throw new InvalidProblemException("a dense " + rows + "x" + columns + " matrix of "
                    + ((doubles * Double.BYTES) >> 20) + " MB cannot be held");
        }
        memory = new DoublePointer(block).capacity(doubles);
        data = memory.asBuffer();
    }

    /** Returns the panel of these vectors. */
    static NativeMatrix panel(List<double[]> vectors, int size) {
        NativeMatrix panel = new NativeMatrix(vectors.size(), size, true);
        panel.load(vectors, 0, 0, size);
        return panel;
    }

    public int rows() {
        return rows;
    }

    public boolean isComplex() {
        return width == 2;
    }

    DoubleBuffer data() {
        if (data == null) {
            throw new IllegalStateException("the matrix was closed");
        }
        return data;
    }

    public double re(int row, int column) {
        return data().get(width * (row + column * rows));
    }

    public double im(int row, int column) {
        return width == 1 ? 0 : data().get(2 * (row + column * rows) + 1);
    }

    public void add(int row, int column, double re, double im) {
        DoubleBuffer entries = data();
        int k = width * (row + column * rows);
        entries.put(k, entries.get(k) + re);
        if (width == 2) {
            entries.put(k + 1, entries.get(k + 1) + im);
        }
    }

    /** Returns the storage, after refusing entries on which LAPACK might never return. */
    DoubleBuffer finiteData() {
        DoubleBuffer entries = data();
        double zero = 0;
        for (int k = 0; k < rows * columns * width; k++) {
            zero += entries.get(k) * 0;
        }
        if (zero != 0) {
            throw new NumericalException("a matrix overflowed: scale the data or narrow the bounds");
        }
        return entries;
    }

    /** Copies some entries of each vector into this panel, from one of its columns on. */
    void load(List<double[]> vectors, int first, int column, int count) {
        DoubleBuffer entries = data();
        for (int k = 0; k < rows; k++) {
            double[] v = vectors.get(k);
            for (int i = 2 * first, at = 2 * (column * rows + k); i < 2 * (first + count); i += 2, at += 2 * rows) {
                entries.put(at, v[i]).put(at + 1, v[i + 1]);
            }
        }
    }

    /** Copies them back. */
    void store(List<double[]> vectors, int first, int column, int count) {
        DoubleBuffer entries = data();
        for (int k = 0; k < rows; k++) {
            double[] v = vectors.get(k);
            for (int i = 2 * first, at = 2 * (column * rows + k); i < 2 * (first + count); i += 2, at += 2 * rows) {
                v[i] = entries.get(at);
                v[i + 1] = entries.get(at + 1);
            }
        }
    }

    /** Returns M v, or M* v, for each v. */
    public List<double[]> apply(List<double[]> vectors, boolean adjoint) {
        int size = adjoint ? columns : rows;
        List<double[]> results = new ArrayList<>();
        vectors.forEach(v -> results.add(new double[2 * size]));
        try (NativeMatrix in = panel(vectors, adjoint ? rows : columns);
                NativeMatrix out = new NativeMatrix(vectors.size(), size, true)) {
            addProduct(1, adjoint, in, 0, in.columns, out, 0, size);
            out.store(results, 0, 0, size);
        }
        return results;
    }

    /**
     * With M this matrix or its adjoint, adds factor M[to:toEnd, from:fromEnd] v[from:fromEnd] to w[to:toEnd], for each
     * vector v of the panel {@code in} and the matching w of {@code out}.
     */
    void addProduct(
            double factor,
            boolean adjoint,
            NativeMatrix in,
            int from,
            int fromEnd,
            NativeMatrix out,
            int to,
            int toEnd) {
        int count = in.rows;
        if (out.rows != count
                || Math.min(from, to) < 0
                || fromEnd > Math.min(in.columns, adjoint ? rows : columns)
                || toEnd > Math.min(out.columns, adjoint ? columns : rows)) {
            throw new IllegalArgumentException("a block lies outside its matrix");
        }
        int n = toEnd - to;
        int k = fromEnd - from;
        if (count == 0 || n <= 0 || k <= 0) {
            return;
        }
        if (width == 1 && count <= FEW_VECTORS && (long) n * k >= (long) LEAST_STRIP * count) {
            Native.run(() -> addByStrips(factor, adjoint, in, from, fromEnd, out, to, toEnd));
            return;
        }
        DoublePointer a = in.at(0, from);
        DoublePointer b = adjoint ? at(from, to) : at(to, from);
        DoublePointer c = out.at(0, to);
        if (width == 1) {
            int m = 2 * count;
            Native.run(() -> cblas_dgemm(
                    BY_COLUMNS,
                    CblasNoTrans,
                    adjoint ? CblasNoTrans : CblasTrans,
                    m,
                    n,
                    k,
                    factor,
                    a,
                    m,
                    b,
                    rows,
                    1,
                    c,
                    m));
            return;
        }
        int end = 2 * count * out.columns;
        out.data().put(end, factor).put(end + 2, 1);
        Pointer alpha = inBytes(out.at(0, out.columns));
        Pointer one = inBytes(out.at(1, out.columns));
        int form = adjoint ? CblasConjNoTrans : CblasTrans;
        Native.run(() -> cblas_zgemm(
                BY_COLUMNS,
                CblasNoTrans,
                form,
                count,
                n,
                k,
                alpha,
                inBytes(a),
                count,
                inBytes(b),
                rows,
                one,
                inBytes(c),
                count));
    }

    /** A general product first copies this matrix, which for a few vectors takes most of its time. */
    private void addByStrips(
            double factor,
            boolean adjoint,
            NativeMatrix in,
            int from,
            int fromEnd,
            NativeMatrix out,
            int to,
            int toEnd) {
        int parts = 2 * in.rows;
        int top = adjoint ? from : to;
        int height = (adjoint ? fromEnd : toEnd) - top;
        int end = adjoint ? toEnd : fromEnd;
        int strip = Math.max(4, STRIP / height / 4 * 4);
        for (int first = adjoint ? to : from; first < end; first += strip) {
            DoublePointer block = at(top, first);
            DoublePointer x = in.at(0, adjoint ? from : first);
            DoublePointer y = out.at(0, adjoint ? first : to);
            for (int part = 0; part < parts; part++) {
                int form = adjoint ? CblasTrans : CblasNoTrans;
                cblas_dgemv(
                        BY_COLUMNS,
                        form,
                        height,
                        Math.min(strip, end - first),
                        factor,
                        block,
                        rows,
                        x,
                        parts,
                        1,
                        y,
                        parts);
                x.position(x.position() + 1);
                y.position(y.position() + 1);
            }
        }
    }

    /** The complex routines take untyped pointers, whose position counts bytes. */
    private static Pointer inBytes(DoublePointer pointer) {
        return new Pointer(pointer).position(pointer.position() * Double.BYTES);
    }

    private DoublePointer at(int row, int column) {
        data();
        return new DoublePointer(memory).position(width * (row + (long) column * rows));
    }

    @Override
    public void close() {
        if (data != null) {
            data = null;
            Pointer.free(memory);
        }
    }
}
