/** Numerical kernels on OpenBLAS, for maxstab's own modules only. */
@org.jspecify.annotations.NullMarked
module org.maxstab.linalg {
    requires transitive org.maxstab.api;
    requires org.bytedeco.javacpp;
    requires org.bytedeco.openblas;

    exports org.maxstab.linalg to
            org.maxstab.cli,
            org.maxstab.model,
            org.maxstab.objectives,
            org.maxstab.maximizers,
            org.maxstab.inner,
            org.maxstab.report,
            org.maxstab.verifier;
    exports org.maxstab.linalg.offheap to
            org.maxstab.model;
    exports org.maxstab.linalg.sparse to
            org.maxstab.model;
}
