package io.dualflow.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code dualflow check} passes what {@code new-plugin} writes, and catches each mistake that is put into it. */
class CheckTest {
    @TempDir
    Path folder;

    private Path jar(String kind, String... edits) throws IOException {
        return Jars.build(folder.resolve("mine.jar"), Jars.edit(Jars.template(folder, kind, "mine"), edits));
    }

    private static void assertCaught(Path jar, String... words) {
        Jars.assertHolds(App.run("check", jar).expect(1).out(), words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"operator", "regularizer", "integrator", "stopping-rule", "modality", "correction"})
    void newPluginsPass(String kind) throws IOException {
        Jars.assertHolds(App.run("check", jar(kind)).expect(0).out(), kind + " mine", "passed");
    }

    @Test
    void plainTransposeOnWeightedSpaces() throws IOException {
        assertCaught(
                jar(
                        "operator",
                        "Space.of(dataShape.orElse(new int[] {100}))",
                        "Space.weighted(new int[] {6}, new double[] {1, 2, 3, 4, 5, 6})"),
                "plain transpose",
                "divide the result by the domain's weights");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            operator      | x[j] = A                | x[j] = 1.17 * A                    | 1.170 times the true adjoint. Divide
            operator      | Math.min(width, y       | Math.min(width - 1, y              | the factor varies
            operator      | y[i] = A                | y[i] = 0.01 + A                    | apply() is not linear
            operator      | x[j] = A                | x[j] += A                          | clear it before adding
            operator      | .sum() / width;         | .sum() / width; y[0] = 0;          | adjoint() changed its input
            operator      | implements Operator {   | implements Operator { public java.util.OptionalDouble normBound(io.dualflow.core.Norm n) { return java.util.OptionalDouble.of(0.9); } | normBound(L2) is 0.9
            operator      | withDefault(5)          | withDefault(-5)                    | outside its own range
            operator      | return "mine"           | return "matrix"                    | provided more than once
            regularizer   | Convexity(0.5           | Convexity(0.55                     | at most 0.5000, so steps would be unstable. Lower it
            regularizer   | Norm.L2                 | Norm.L1                            | declares c0 = 0.5000 in L1
            regularizer   | level + xi[i]           | level + 0.9 * xi[i]                | does not minimize
            regularizer   | space.inner(offset      | Space.of(x.length).inner(offset    | has the space's weights
            regularizer   | level + xi[i]           | level + (xi[i] += 1e-9)            | changed its input
            integrator    | return 2;               | return 4;                          | order() is 4, but as the step shrinks the error shows order 2.0
            integrator    | return 2;               | return 3;                          | Override it with the cubic
            integrator    | arrival[i]) / 2         | arrival[i]) / 2.1                  | shows order 0.0
            integrator    | 1 / lipschitz);         | 0.1); lipschitz = 1;               | does not settle
            integrator    | return step;            | return step * (1 + 1e-9 * state.scratch("n", 1)[0]++); | A resumed run takes another step
            correction    | weights[i] = 0;         | y[i] = y[i - 1];                   | changed its input
            correction    | data.weights();         | new double[y.length]; java.util.Arrays.fill(weights, 1); | has weight again
            correction    | data.weight(i - 1) > 0 && | true &&                          | Pass over those
            correction    | weights[i] = 0;         | weights[i] = Math.random();        | seed any random numbers
            modality      | with("kernel"           | with("kernal"                      | suggests the key 'kernal'
            modality      | "lag", "The             | "noise", "The                      | --noise is taken
            modality      | return "mine"           | return "solve"                     | a command 'solve' of its own
            modality      | .max().orElseThrow()    | .max()                             | cannot hold the detail 'peak'
            modality      | Data.of(table.slice(1, item + 1)) | Data.of(table.slice(1, item + 1)).withWeights(new java.util.Random().doubles(40).toArray()) | has other values
            modality      | if (input.shape().length | input.read().values()[1] *= 2; if (input.shape().length | array was changed
            modality      | [1] < 2                 | [1] < 9                            | refused every sample
            stopping-rule | (1 - gain) *            | 2 *                                | had not ended
            stopping-rule | state.set(NEXT_LOOK     | now.fit()[0] = 0; state.set(NEXT_LOOK | changed the snapshot
            stopping-rule | stop(now,               | stop(new Snapshot(0, 1, now.dual(), now.solution(), now.fit()), | Snapshot.keepIn()
            stopping-rule | return (trajectory, state) | var state = new io.dualflow.core.RunState(); return (trajectory, unused) | not in a field
            """)
    void mistakesAreCaught(String kind, String right, String wrong, String message) throws IOException {
        assertCaught(jar(kind, right, wrong), message);
    }

    /** One level of Haar's transform on pairs of columns, which needs images with even sides. */
    private Path haar(String scale) throws IOException {
        return jar(
                "regularizer",
                "return new Distance(",
                "int[] shape = space.shape(); if (shape.length != 2) throw new io.dualflow.core.InputException(\"It needs an image.\"); return new Distance(",
                "Arrays.setAll(x, i -> bounds.clip(level + xi[i]));",
                "Arrays.setAll(x, i -> space.shape()[1] % 2 == 1 ? xi[i] : " + scale
                        + " * ((xi[i] + xi[i ^ 1]) + (xi[i] - xi[i ^ 1])));");
    }

    @Test
    void aRegularizerIsTriedWhereAWaveletActsAndSkipsAreNamed() throws IOException {
        assertCaught(haar("Math.sqrt(0.5)"), "FAILED: the gradient and the value are dual (on 8 x 8)");

        Path right = haar("0.5");
        Jars.assertHolds(App.run("check", right).expect(0).out(), "5 skipped", "SKIPPED: on 12", "It needs an image.");
        Jars.assertHolds(
                App.run("check", right, "--data-shape", "6,10").expect(0).out(), "6 of 6 checks pass\n");
        Jars.assertHolds(App.run("check", right, "--data-shape", "16").expect(1).out(), "nothing was tried");
    }

    @Test
    void aRegularizerThatNeverMovesIsNotTaken() throws IOException {
        assertCaught(jar("regularizer", "level + xi[i]", "level"), "nothing was tried");
    }

    @Test
    void aTableauIsAllThatARungeKuttaMethodNeeds() throws IOException {
        Path kutta = jar(
                "integrator",
                "return new Heun(step, step * lipschitz <= 2);",
                "return new io.dualflow.core.Tableau(3, new double[][] {{0.5}, {-1, 2}}, new double[] {1 / 6.0, 2 / 3.0, 1 / 6.0}).fixedStep(arguments, lipschitz);");
        App.run("check", kutta).expect(0);
    }

    @Test
    void aModalityIsTriedOnTheUsersSample() throws IOException {
        Path sample = Samples.table(folder.resolve("y.csv"), "t,y", 30, i -> new double[] {i, 1 + Math.sin(i)});
        App.run("check", jar("modality"), "--sample", sample, "--set", "lag=3").expect(0);
        Jars.assertHolds(
                App.run("check", jar("modality"), "--sample", Files.writeString(sample, "1\n2\n3\n"))
                        .expect(1)
                        .out(),
                "y.csv must have a column of times");
    }

    @Test
    void aMultistepMethodHasItsOrderDespiteItsFirstStep() throws IOException {
        Path adamsBashforth = jar(
                "integrator",
                "1 / lipschitz",
                "0.5 / lipschitz",
                "state.scratch(\"arrival\"",
                "state.array(\"earlier\"",
                "field.evaluate(next, arrival);",
                "if (from.time() == 0) System.arraycopy(from.rate(), 0, arrival, 0, next.length);",
                "(from.rate()[i] + arrival[i])",
                "(3 * from.rate()[i] - arrival[i])",
                "return step;",
                "System.arraycopy(from.rate(), 0, arrival, 0, next.length); return step;");
        App.run("check", adamsBashforth).expect(0);
    }

    @Test
    void requiredValuesAreAskedFor() throws IOException {
        Path jar = jar("operator", ".withDefault(5)", "");
        assertCaught(jar, "NOT CHECKED", "needs width", "--set KEY=VALUE");
        App.run("check", jar, "--set", "width=3").expect(0);
        App.run("check", jar, "--set", "mine.width=3", "--data-shape", "3,4").expect(0);
        App.run("check", jar, "--set", "wdith=3").refuses("wdith");
    }

    @Test
    void readersAreChecked() throws IOException {
        Map<String, String> reader = Jars.project(App.example("java/reader"));
        Path sample = Files.writeString(folder.resolve("y.cnts"), "CNTSabcdefgh");
        App.run("check", Jars.build(folder.resolve("right.jar"), reader), "--sample", sample)
                .expect(0);
        assertCaught(
                Jars.build(folder.resolve("greedy.jar"), Jars.edit(reader, "startsWith(\"CNTS\")", "length() > 4")),
                "accepts random bytes");
        Path padding = Jars.build(
                folder.resolve("padding.jar"),
                Jars.edit(reader, "Files.readAllBytes(file)", "java.util.Arrays.copyOf(Files.readAllBytes(file), 12)"));
        Jars.assertHolds(
                App.run("check", padding, "--sample", sample).expect(1).out(), "still reads, with other values");
    }

    @Test
    void aJarThatCannotBeLoadedFails() throws IOException {
        App.run("check", Files.writeString(folder.resolve("damaged.jar"), "no jar"))
                .expect(1);
    }
}
