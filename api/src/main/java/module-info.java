/** Problems, results, the service interfaces and the entry point of maxstab. */
@org.jspecify.annotations.NullMarked
module org.maxstab.api {
    requires transitive org.jspecify;

    exports org.maxstab;
    exports org.maxstab.spi;
    exports org.maxstab.threads to
            org.maxstab.linalg,
            org.maxstab.model,
            org.maxstab.objectives,
            org.maxstab.maximizers,
            org.maxstab.verifier;

    uses org.maxstab.spi.Objective;
    uses org.maxstab.spi.GlobalMaximizer;
    uses org.maxstab.spi.InnerMinimizer;
    uses org.maxstab.spi.ExpansionStrategy;
}
