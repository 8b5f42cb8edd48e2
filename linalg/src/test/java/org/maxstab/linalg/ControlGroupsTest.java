package org.maxstab.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files are laid out as in the manual page cgroups(7). */
class ControlGroupsTest {
    @TempDir
    Path root;

    @Test
    void version2TakesTheLeastLimitOfTheGroupAndThoseAbove() throws IOException {
        write("proc/self/cgroup", "0::/pods/pod/app");
        write("sys/fs/cgroup/pods/pod/app/memory.max", "max");
        write("sys/fs/cgroup/pods/pod/memory.max", "2000");
        write("sys/fs/cgroup/pods/memory.max", "3000");
        write("sys/fs/cgroup/pods/other/memory.max", "1000");

        assertThat(ControlGroups.memoryLimit(root)).isEqualTo(2000);
    }

    @Test
    void version1FollowsTheMemoryController() throws IOException {
        write("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/app\n0::/");
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712");
        write("sys/fs/cgroup/memory/app/memory.limit_in_bytes", "2000");
        write("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1000");

        assertThat(ControlGroups.memoryLimit(root)).isEqualTo(2000);
    }

    @Test
    void aContainerSeesItsGroupAtTheTopEvenIfInterrupted() throws IOException {
        write("proc/self/cgroup", "4:memory:/docker/abc");
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", "2000");

        Thread.currentThread().interrupt();
        double limit = ControlGroups.memoryLimit(root);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(limit).isEqualTo(2000);
    }

    @Test
    void thereIsNoLimitWithoutTheFilesOrWithMax() throws IOException {
        assertThat(ControlGroups.memoryLimit(root)).isInfinite();

        write("proc/self/cgroup", "0::/\nnonsense");
        write("sys/fs/cgroup/memory.max", "max");

        assertThat(ControlGroups.memoryLimit(root)).isInfinite();
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text + "\n");
    }
}
