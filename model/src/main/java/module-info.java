/** Closed loops of every size: how to solve with them, how to restrict them, and the decision on their stability, for maxstab's own modules only. */
@org.jspecify.annotations.NullMarked
module org.maxstab.model {
    requires transitive org.maxstab.linalg;

    exports org.maxstab.model to
            org.maxstab.objectives,
            org.maxstab.report,
            org.maxstab.verifier;
    exports org.maxstab.model.dense to
            org.maxstab.inner,
            org.maxstab.objectives,
            org.maxstab.report,
            org.maxstab.verifier;
    exports org.maxstab.model.shifted to
            org.maxstab.objectives,
            org.maxstab.report,
            org.maxstab.verifier;
    exports org.maxstab.model.descriptor to
            org.maxstab.objectives;
    exports org.maxstab.model.channel to
            org.maxstab.objectives;
    exports org.maxstab.model.size to
            org.maxstab.objectives,
            org.maxstab.report;
    exports org.maxstab.model.transfer to
            org.maxstab.objectives;
    exports org.maxstab.model.stability to
            org.maxstab.objectives,
            org.maxstab.verifier;
}
