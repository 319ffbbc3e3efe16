package io.dualflow.spark;

import io.dualflow.app.cluster.Cluster;
import io.dualflow.core.InputException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;

/** Sends whole items to the executors, which read and write them on the shared file system. */
public final class SparkCluster implements Cluster {
    /** One task an item balances best, until the driver's cost for each task starts to show. */
    private static final int MOST_TASKS = 2_000;

    private static final String LOOPBACK = "127.0.0.1";

    @Override
    public void solve(String master, Batch batch) {
        List<Integer> items = batch.items();
        try (JavaSparkContext spark = connect(master)) {
            LongAccumulator finished = spark.sc().longAccumulator();
            ItemTask task = new ItemTask(
                    UUID.randomUUID().toString(),
                    batch.folder().toString(),
                    spark.broadcast(PluginParcel.of(batch.plugins())),
                    finished);
            await(
                    spark.parallelize(new ArrayList<>(items), Math.min(items.size(), MOST_TASKS))
                            .foreachAsync(task),
                    batch,
                    () -> batch.report(finished.value().intValue()));
        }
    }

    private static JavaSparkContext connect(String master) {
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "DualFlow")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.master.rest.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing(
                        "spark.executor.extraJavaOptions",
                        "--add-modules=jdk.incubator.vector -Dguice_bytecode_gen_option=DISABLED");
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
        }
        if (!master.matches("local(\\[.*])?")) {
            conf.setIfMissing("spark.jars", ownJars());
        }
        try {
            return new JavaSparkContext(conf);
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new InputException(
                    "Spark cannot start with --master " + master + ": " + e.getMessage()
                            + ". Give an address such as local[2] or spark://HOST:7077, and carry on with dualflow resume.",
                    e);
        }
    }

    /** The launcher names the app's jars; under spark-submit, its own --jars does. */
    private static String ownJars() {
        return Arrays.stream(System.getProperty("dualflow.jars", "").split(File.pathSeparator, -1))
                .filter(jar -> !jar.isEmpty())
                .map(jar -> Path.of(jar).toUri().toString())
                .collect(Collectors.joining(","));
    }

    private static void await(JavaFutureAction<Void> job, Batch batch, Runnable tick) {
        while (!batch.isCancelled()) {
            try {
                job.get(100, TimeUnit.MILLISECONDS);
                return;
            } catch (TimeoutException e) {
                tick.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            } catch (ExecutionException e) {
                if (!batch.isCancelled()) {
                    throw new InputException(
                            "Spark gave the batch up: "
                                    + String.valueOf(e.getCause())
                                            .lines()
                                            .findFirst()
                                            .orElse("") + ". Every executor must see the data and"
                                    + " the result folder at the same paths. Finished items are kept: carry on with dualflow resume.",
                            e);
                }
            }
        }
        job.cancel(true);
    }
}
