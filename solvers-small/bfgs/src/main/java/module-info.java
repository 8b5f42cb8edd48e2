/** Nonsmooth BFGS, for maxstab's own providers only. */
@org.jspecify.annotations.NullMarked
module org.maxstab.bfgs {
    requires transitive org.maxstab.api;

    exports org.maxstab.bfgs to
            org.maxstab.inner,
            org.maxstab.maximizers;
}
