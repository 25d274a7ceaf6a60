package org.chordale.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chordale.internal.support.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All parallel work goes through {@link Workers}, so that {@code --threads} holds for every step of a command. */
class ThreadsTest {
    private static final String THREAD_SOURCES =
            "java\\.util\\.(Timer|concurrent\\.\\w*(Executor|ForkJoin|CompletableFuture|ThreadFactory).*)";

    private static final ArchRule ONLY_WORKERS = noClasses()
            .that()
            .doNotBelongToAnyOf(Workers.class)
            .should()
            .dependOnClassesThat()
            .haveNameMatching(THREAD_SOURCES)
            .orShould()
            .accessTargetWhere(describe("starts a thread or a parallel operation", ThreadsTest::startsThreads));

    @TempDir
    Path folder;

    private static boolean startsThreads(JavaAccess<?> access) {
        return access.getTargetOwner().isAssignableTo(Thread.class)
                ? access.getName().matches("<init>|start|of(Virtual|Platform)|startVirtualThread")
                : access.getName().matches("parallel(Stream|Sort|SetAll|Prefix)?")
                        && access.getTargetOwner().getPackageName().startsWith("java.");
    }

    @Test
    void onlyWorkersStartsThreads() {
        ONLY_WORKERS.check(new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.chordale"));
    }

    static final class Offender {
        void useThreadsInFourWays() {
            List.of(1).parallelStream().forEach(Objects::requireNonNull);
            Arrays.parallelSort(new int[0]);
            Executors.newCachedThreadPool().shutdown();
            new Thread(() -> {}).setDaemon(true);
        }
    }

    @Test
    void theRuleFindsEachOtherWay() {
        assertThatThrownBy(() -> ONLY_WORKERS.check(new ClassFileImporter().importClasses(Offender.class)))
                .hasMessageContainingAll("parallelStream", "parallelSort", "newCachedThreadPool", "Thread.<init>");
    }

    /** The bytes that each live thread has allocated so far, which shows whether it has done any work. */
    private static Map<Long, Long> allocations(ThreadMXBean threads) {
        return Arrays.stream(threads.getAllThreadIds())
                .boxed()
                .collect(Collectors.toMap(id -> id, threads::getThreadAllocatedBytes));
    }

    /** Runs a diagram of random sites, and returns what the threads other than this one allocated meanwhile. */
    private long bytesOfOtherThreads(String options) throws IOException {
        Path outline = Files.writeString(folder.resolve("o.wkt"), "POLYGON ((0 0, 1 0.1, 0.5 0.5, 0.9 1, 0 0.8, 0 0))");
        Random random = new Random(1);
        String sites = Stream.generate(() -> random.nextDouble() + "," + random.nextDouble())
                .limit(4000)
                .collect(Collectors.joining("\n"));
        String[] arguments = Stream.of(("diagram - " + options).split(" "))
                .map(word -> word.equals("OUTLINE") ? outline.toString() : word)
                .toArray(String[]::new);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Map<Long, Long> before = allocations(threads);
        Run run = Run.of(sites, arguments);
        Map<Long, Long> after = allocations(threads);
        assertThat(run.status()).as(run.err()).isZero();
        after.remove(Thread.currentThread().getId());
        return after.entrySet().stream()
                .mapToLong(entry -> Math.max(0, entry.getValue() - before.getOrDefault(entry.getKey(), 0L)))
                .sum();
    }

    /** The limit leaves room for the test runner's own threads. A share of any of these steps takes megabytes. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--format geojson",
                "--clip OUTLINE",
                "-k 2 --dissolve kth",
                "-k 2 --dissolve member",
                "--box=0,0,1,1 --periodic --format svg"
            })
    void withOneThreadNoOtherDoesAnyWork(String options) throws IOException {
        assertThat(bytesOfOtherThreads(options + " --threads 1")).isLessThan(300_000);
    }

    @Test
    void withTwoThreadsTheOtherIsSeenToWork() throws IOException {
        assertThat(bytesOfOtherThreads("-k 2 --dissolve kth --threads 2")).isGreaterThan(3_000_000);
    }
}
