/** The minimizers of a pencil's least singular value. */
@org.jspecify.annotations.NullMarked
module org.maxstab.inner {
    requires org.maxstab.api;
    requires org.maxstab.bfgs;
    requires org.maxstab.model;

    provides org.maxstab.spi.InnerMinimizer with
            org.maxstab.inner.cover.CoverMinimizer,
            org.maxstab.inner.levels.LevelSetMinimizer,
            org.maxstab.inner.levels.TrisectionMinimizer;
}
