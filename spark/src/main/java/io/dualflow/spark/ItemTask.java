package io.dualflow.spark;

import io.dualflow.app.cluster.Worker;
import io.dualflow.core.kernel.Parallel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;

/**
 * Solves one item on an executor. The problem is set up once in each executor, from the result folder's own record.
 *
 * @param job tells this batch from any other that the executor has served
 * @param folder the result folder
 * @param plugins the user's plugin jars
 * @param finished counts the items that are done
 */
record ItemTask(String job, String folder, Broadcast<PluginParcel> plugins, LongAccumulator finished)
        implements VoidFunction<Integer> {
    private static final Map<String, Worker> WORKERS = new ConcurrentHashMap<>();

    @Override
    public void call(Integer item) {
        // Spark gives each task one core.
        Parallel.withThreads(1, () -> {
            WORKERS.computeIfAbsent(job, key -> setUp()).solve(item);
            return item;
        });
        finished.add(1);
    }

    private Worker setUp() {
        List<Path> jars = plugins.value().unpack(Path.of(SparkFiles.getRootDirectory(), job));
        return Worker.open(Path.of(folder), jars);
    }
}
