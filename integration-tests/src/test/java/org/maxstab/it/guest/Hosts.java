package org.maxstab.it.guest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.openblas.global.openblas_full.openblas_get_num_threads;
import static org.bytedeco.openblas.global.openblas_full.openblas_set_num_threads;

import java.io.File;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;
import org.maxstab.linalg.Native;

/** Programs that use maxstab beside something of their own. Each throws if it is let down. */
final class Hosts {
    private Hosts() {}

    static final class WithBlasThreads {
        public static void main(String[] args) throws ReflectiveOperationException {
            openblas.blas_set_num_threads(3);
            KnownAnswers.hinf(4);
            assertThat(openblas_get_num_threads()).isEqualTo(3);
            assertThat(openblas.blas_get_num_threads()).isEqualTo(3);

            openblas.blas_set_num_threads(2);
            KnownAnswers.hinf(120);
            Native.run(() -> {
                Native.run(() -> {});
                assertThat(openblas_get_num_threads()).isEqualTo(1);
            });
            assertThat(openblas_get_num_threads()).isEqualTo(2);

            assertKeptIfSetDuringACall(1, openblas::blas_set_num_threads);
            assertKeptIfSetDuringACall(3, threads -> openblas_set_num_threads(threads));
            assertKeptIfSetDuringACall(2, threads -> openblas_set_num_threads(threads));

            Thread meddler = new Thread(() -> {
                while (true) {
                    openblas_set_num_threads(2);
                }
            });
            meddler.setDaemon(true);
            meddler.start();
            KnownAnswers.everyKindOfLu();

            // As if the meddler won every race: our setter now calls a function that sets nothing.
            Object threads = field(Native.class, "THREADS").get(null);
            ((SetNumThreads) field(threads.getClass(), "setter").get(threads))
                    .put(Loader.addressof("openblas_get_num_procs"));
            openblas_set_num_threads(2);
            KnownAnswers.everyKindOfLu();
        }

        private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        }

        private static void assertKeptIfSetDuringACall(int threads, IntConsumer setter) {
            Native.run(() -> setter.accept(threads));
            assertThat(openblas_get_num_threads()).isEqualTo(threads);
        }
    }

    /** The interrupt comes once JavaCPP has begun to unpack. */
    static final class Interrupted {
        public static void main(String[] args) {
            Thread caller = Thread.currentThread();
            File lock = new File(System.getProperty("org.bytedeco.javacpp.cachedir"), ".lock");
            Thread interrupter = new Thread(() -> {
                while (caller.isAlive() && !lock.exists()) {
                    Thread.onSpinWait();
                }
                caller.interrupt();
            });
            interrupter.start();

            KnownAnswers.hinf(4);

            while (interrupter.isAlive()) {
                Thread.onSpinWait();
            }
            assertThat(Thread.interrupted()).isTrue();
            KnownAnswers.hinf(4);
        }
    }

    static final class AtItsLimits {
        public static void main(String[] args) {
            KnownAnswers.hinf(4);
            KnownAnswers.everyKindOfLu();

            assertThat(Pointer.maxBytes()).isEqualTo(1);
            assertThat(Pointer.maxPhysicalBytes()).isEqualTo(1);
        }
    }

    /** Its first Pointer and our first use both wait for the monitor of JavaCPP's Loader, and then race. */
    @SuppressWarnings("LockOnNonEnclosingClassLiteral")
    static final class StartingJavaCpp {
        public static void main(String[] args) throws InterruptedException {
            Thread host = new Thread(Pointer::new);
            Thread guest = new Thread(Native::load);
            synchronized (Loader.class) {
                host.start();
                awaitBlocked(1);
                guest.start();
                awaitBlocked(2);
            }
            host.join();
            guest.join();

            KnownAnswers.hinf(4);
        }

        private static void awaitBlocked(int threads) throws InterruptedException {
            while (Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> thread.getState() == Thread.State.BLOCKED)
                            .count()
                    < threads) {
                Thread.sleep(1);
            }
        }
    }

    /** Any class that it is asked for under the lock is a deadlock, if another thread is in the loader at the time. */
    static final class WithItsOwnLoader extends URLClassLoader {
        private final List<String> underTheLock = new CopyOnWriteArrayList<>();

        WithItsOwnLoader(List<URL> path) {
            super(path.toArray(URL[]::new), getPlatformClassLoader());
        }

        public static void main(String[] args) throws Exception {
            List<URL> path = new ArrayList<>();
            for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
                path.add(new File(entry).toURI().toURL());
            }
            try (WithItsOwnLoader loader = new WithItsOwnLoader(path)) {
                Thread.currentThread().setContextClassLoader(loader);
                loader.loadClass(KnownAnswers.class.getName())
                        .getMethod("hinf", int.class)
                        .invoke(null, 4);

                assertThat(loader.underTheLock).isEmpty();
            }
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            note(name);
            return super.loadClass(name, resolve);
        }

        @Override
        public URL findResource(String name) {
            note(name);
            return super.findResource(name);
        }

        private void note(String name) {
            if (StackWalker.getInstance()
                    .walk(frames ->
                            frames.anyMatch(frame -> frame.getClassName().equals("java.lang.System")
                                    && frame.getMethodName().startsWith("load")))) {
                underTheLock.add(name);
            }
        }
    }
}
