/** The subspace framework for large problems. */
@org.jspecify.annotations.NullMarked
module org.maxstab.subspace {
    requires org.maxstab.api;

    provides org.maxstab.spi.GlobalMaximizer with
            org.maxstab.subspace.SubspaceMaximizer;
}
