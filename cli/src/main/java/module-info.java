/** The maxstab command. */
@org.jspecify.annotations.NullMarked
module org.maxstab.cli {
    requires info.picocli;
    requires jdk.unsupported;
    requires org.maxstab.api;
    requires org.maxstab.io;
    requires org.maxstab.linalg;
    requires org.maxstab.report;
    requires org.maxstab.verifier;
}
