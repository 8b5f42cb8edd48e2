/** The maximizers that work on a function directly. */
@org.jspecify.annotations.NullMarked
module org.maxstab.maximizers {
    requires org.maxstab.api;
    requires org.maxstab.bfgs;
    requires org.maxstab.linalg;

    provides org.maxstab.spi.GlobalMaximizer with
            org.maxstab.maximizers.branch.BranchAndBound,
            org.maxstab.maximizers.local.LocalMaximizer,
            org.maxstab.maximizers.support.SupportFunctionMaximizer;
}
