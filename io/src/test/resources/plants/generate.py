"""Writes this folder's files with SciPy, NumPy, h5py and Octave. Run it in this folder."""
import subprocess

import h5py
import numpy as np
import scipy.io
import scipy.sparse

A = np.array([[-1.5, 2, 0], [0, -3 + 4j, 0.25], [7, 0, -8]])
B = np.array([[1, 2], [3, 4], [5, -6]], np.int16)
C = np.array([[0.5, 0, -2]], np.float32)
SPARSE = scipy.sparse.csc_matrix(A)
PLANT = dict(A=A, B=B, C=C)
UNRELATED = dict(note="text", cube=np.ones((2, 2, 2)), log=np.ones((30, 2)))

scipy.io.savemat("v4.mat", dict(PLANT, note="text"), format="4")
scipy.io.savemat("v4-sparse.mat", dict(PLANT, A=SPARSE), format="4")
scipy.io.savemat("v6.mat", dict(UNRELATED, **PLANT))
scipy.io.savemat("v7-struct-sparse.mat", dict(sys=dict(UNRELATED, a=SPARSE, b=B, c=C)), do_compression=True)
model = scipy.io.matlab.MatlabObject(np.array([[(A,)]], [("a", object)]), "ss")
scipy.io.savemat("model.mat", dict(sys=model))
np.savez("plain.npz", **UNRELATED, **PLANT, pickled=np.array([{}]))
np.savez_compressed("fortran-big-endian.npz", A=np.asfortranarray(A).astype(">c16"), B=B.astype(">i2"), C=C[0])
np.savez("pickled-e.npz", **PLANT, e=SPARSE)
scipy.io.savemat("v7.mat", dict(PLANT, E=2 * np.eye(3)), do_compression=True)
np.save("a.npy", A)


def put(group, name, value, matlab_class=None, **storage):
    if np.iscomplexobj(value):
        value = np.rec.fromarrays([value.real, value.imag], names="real,imag")
    dataset = group.create_dataset(name, data=value.T, **storage)
    if matlab_class:
        dataset.attrs["MATLAB_class"] = np.bytes_(matlab_class)


def version_73(name, fill, **options):
    with h5py.File(name, "w", userblock_size=512, **options) as file:
        fill(file)
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def chunked(file):
    put(file, "A", A, "double", chunks=(2, 2), compression="gzip")
    put(file, "B", B, "int16", chunks=(1, 2), compression="gzip", shuffle=True, fletcher32=True)
    put(file, "C", C, "single")


def struct(file):
    plant = file.create_group("sys")
    plant.attrs["MATLAB_class"] = np.bytes_("struct")
    a = plant.create_group("A")
    a.attrs.update(MATLAB_class=np.bytes_("double"), MATLAB_sparse=np.uint64(3))
    put(a, "data", SPARSE.data, chunks=(4,), compression="gzip")
    put(a, "ir", SPARSE.indices.astype("u8"))
    put(a, "jc", SPARSE.indptr.astype("u8"))
    put(plant, "B", B, "int16")
    put(plant, "C", C, "single")


def filtered(file):
    """B's checksum is taken before it is packed, over an odd number of bytes, and C's chunk skips its filter."""
    put(file, "A", A, "double", chunks=(3, 3), fletcher32=True)
    pipeline = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    pipeline.set_chunk((1, 3))
    pipeline.set_fletcher32()
    pipeline.set_shuffle()
    pipeline.set_deflate(6)
    put(file, "B", B.astype("i1"), "int8", dcpl=pipeline)
    c = file.create_dataset("C", (3, 1), "f4", chunks=(3, 1), shuffle=True)
    c.attrs["MATLAB_class"] = np.bytes_("single")
    c.id.write_direct_chunk((0, 0), C.tobytes(), filter_mask=1)


def huge(file):
    a = file.create_dataset("A", (100_000, 100_000), "f8", chunks=(100, 100))
    a.attrs["MATLAB_class"] = np.bytes_("double")


version_73("v73-chunked.mat", chunked)
version_73("v73-struct-sparse.mat", struct)
version_73("v73-filters.mat", filtered)
version_73("v73-scale-offset.mat", lambda file: put(file, "A", B, "int16", scaleoffset=0))
version_73("v73-resizable.mat", lambda file: put(file, "A", A, "double", chunks=(2, 2), maxshape=(3, None)), libver="latest")
version_73("v73-huge.mat", huge)

subprocess.run(["octave-cli", "--quiet", "--eval", r"""
    load v6.mat; save_header_format_string('# Created by Octave');
    k = 2; handle = @(y) y + k; list = {1, 'a'; [1 2], struct('E', 1)}; records = struct('A', {1, 2});
    note = "# name: E\n# type: scalar\n5"; span = 1:3; swap = eye(3)(:, [2 3 1]); unit = 2 * eye(2);
    save octave.mat note handle list records cube span swap unit A B C
    sys = struct('A', sparse(A), 'B', B, 'C', C); save octave-struct-sparse.mat sys
"""])
