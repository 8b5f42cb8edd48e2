package org.maxstab.io.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.io.format.Catalog;
import org.maxstab.io.format.CompressedColumns;
import org.maxstab.io.format.Limits;

/** Reads MAT files of version 7.3. They are HDF5 files, in which a matrix's dimensions are listed last first. */
public final class Mat73 {
    private static final Set<String> NUMERIC_CLASSES = Set.of(
            "double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64");

    /** The most dimensions that an empty array may list. */
    private static final int MAX_RANK = 32;

    private final Catalog catalog;

    private Mat73(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Reads a file. */
    public static void read(Path file, Catalog catalog) throws IOException {
        try (HdfFile hdf = new HdfFile(file)) {
            if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > Files.size(file)) {
                throw new EOFException();
            }
            new Mat73(catalog).members(hdf, "", 0);
        } catch (InvalidProblemException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The library trusts the sizes and the pointers of the file's own index, so damage shows in any form.
            throw new InvalidProblemException("the file is truncated or damaged: its HDF5 structure is invalid", e);
        }
    }

    private void members(Group group, String scope, int depth) {
        Limits.depth(depth);
        for (Node node : group) {
            if (!node.getName().startsWith("#")) {
                variable(node, scope + node.getName(), depth);
            }
        }
    }

    private void variable(Node node, String name, int depth) {
        if (node.isLink()) {
            catalog.addOther(name, "a link, which is not followed");
            return;
        }
        Object matlabClass = attribute(node, "MATLAB_class");
        String className = matlabClass == null ? "" : matlabClass.toString();
        if (node instanceof Group group && className.equals("struct")) {
            catalog.addOther(name, Catalog.STRUCT);
            members(group, name + ".", depth + 1);
        } else if (className.isEmpty()) {
            catalog.addOther(name, "part of an array of structs, or not written as MATLAB does");
        } else if (className.equals("char") || className.equals("cell")) {
            catalog.addOther(name, className.equals("char") ? "text" : "a cell array");
        } else if (!NUMERIC_CLASSES.contains(className)) {
            catalog.addObject(name, className);
        } else if (node instanceof Group group) {
            sparse(group, name);
        } else {
            dense((Dataset) node, name);
        }
    }

    private void dense(Dataset dataset, String name) {
        boolean empty = attribute(dataset, "MATLAB_empty") instanceof Number flag && flag.intValue() != 0;
        long[] reversed = dataset.getDimensionsAsLong();
        if (empty && dataset.getSize() <= MAX_RANK) {
            // An empty array holds its own dimensions.
            double[] shape = Datasets.read(dataset, name)[0];
            boolean known = shape.length == 2 && shape[0] * shape[1] == 0;
            long rows = known ? (long) shape[0] : 0;
            long columns = known ? (long) shape[1] : 0;
            catalog.reserveDense(name, rows, columns, false);
            catalog.add(name, Matrix.ofColumns((int) rows, (int) columns, new double[0], null));
        } else if (reversed.length != 2) {
            catalog.addOther(name, "an array of " + reversed.length + " dimensions");
        } else if (!catalog.wants(name)) {
            catalog.addUnread(name, reversed[1], reversed[0]);
        } else {
            catalog.reserveDense(name, reversed[1], reversed[0], dataset.isCompound());
            double[][] parts = Datasets.read(dataset, name);
            catalog.add(
                    name,
                    Matrix.ofColumns(
                            (int) reversed[1], (int) reversed[0], parts[0], parts.length > 1 ? parts[1] : null));
        }
    }

    private void sparse(Group group, String name) {
        if (!(attribute(group, "MATLAB_sparse") instanceof Number height)
                || !(group.getChild("jc") instanceof Dataset starts)) {
            throw Elements.damaged("the sparse matrix " + name + " lacks its shape");
        }
        long rows = height.longValue();
        long columns = starts.getSize() - 1;
        if (!catalog.wants(name)) {
            catalog.addUnread(name, rows, columns);
            return;
        }
        double[] row = {};
        double[][] values = {{}};
        if (group.getChild("ir") instanceof Dataset indices && group.getChild("data") instanceof Dataset data) {
            catalog.reserveSparse(name, rows, columns, Math.max(indices.getSize(), data.getSize()));
            row = Datasets.read(indices, name)[0];
            values = Datasets.read(data, name);
        } else {
            catalog.reserveSparse(name, rows, columns, 0);
        }
        CompressedColumns stored = new CompressedColumns(
                Datasets.read(starts, name)[0], row, values[0], values.length > 1 ? values[1] : null);
        catalog.add(name, stored.toMatrix(name, (int) rows, (int) columns));
    }

    private static @Nullable Object attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        if (attribute == null || attribute.getSize() != 1) {
            return null;
        }
        Object value = attribute.getData();
        return value.getClass().isArray() ? Array.get(value, 0) : value;
    }
}
