/** The HTML report of a solve. */
@org.jspecify.annotations.NullMarked
module org.maxstab.report {
    requires transitive org.maxstab.api;
    requires org.maxstab.model;

    exports org.maxstab.report;
}
