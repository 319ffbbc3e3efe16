package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gets exit code 2 and a message that names it, and nothing is written or lost. */
class BadInputTest {
    private static final String GOOD = """
            [data]
            file = "y.csv"
            noise = 0.01
            [operator]
            type = "matrix"
            file = [[2, 0], [0, 1], [1, 1]]
            """;

    @TempDir
    Path folder;

    private Path problem(String text) throws IOException {
        Files.writeString(folder.resolve("y.csv"), "2\n3\n4\n");
        return Files.writeString(folder.resolve("p.toml"), text);
    }

    private App.Output solve(String text, Object... more) throws IOException {
        return App.run("solve", problem(text), "--out", folder.resolve("out"), more);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "y.csv|z.csv|p.toml:2|z.csv",
                "noise =|nosie =|p.toml:3|nearest is 'noise'",
                "[operator]|[operater]|p.toml:4|nearest is 'operator'",
                "\"matrix\"|\"matirx\"|p.toml:5|nearest is 'matrix'",
                "0.01|-1|p.toml:3|noise is -1",
                "0.01|\"0.01\"|p.toml:3|must be a number",
                "0.01|0,01|p.toml:3|not valid TOML",
                "0.01|0.01~sigma = 1|p.toml:4|Keep one",
                "0.01|0.01~mask = [1, 0]|mask is 2|the data are 3",
                "0.01|0.01~mask = [0, 0, 0]|All 3 samples|mask",
                "0.01|0.01~weights = [1, -1, 1]|sample 1|-1",
                "0.01|0.01~truth = [1, 2, 3]|truth is 3|solution is 2",
                ", [1, 1]]|]|y.csv is 3|2 samples",
                "[0, 1]|[0, nan]|p.toml:6|finite",
                "[2, 0], [0, 1], [1, 1]|[0], [0], [0]|norm of the operator is 0|entries",
                "y.csv|data\\new.csv|p.toml:2|Windows path",
                "[data]|format = 2~[data]|p.toml:1|upgrade",
                "[data]|[simulate]~seed = 1~[data]|both|[simulate]",
                "[data]|[regularizer]~type = 'l2-tv'~beta = 0~[data]|p.toml:3|above 0",
                "[data]|[regularizer]~lower = 2~upper = 1~[data]|lower is 2|upper",
                "[data]|[stop]~type = 'a-priori'~[data]|a-priori needs|time",
                "[data]|[flow]~precondition = true~[data]|no preconditioner|off"
            })
    void aMistakeInTheFile(String good, String bad, String first, String second) throws IOException {
        solve(GOOD.replace(good, bad.replace('~', '\n'))).refuses(first, second);
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void aMistakeOnTheCommandLine() throws IOException {
        App.run("solve", folder.resolve("none.toml")).refuses("none.toml");
        App.run("slove").refuses("slove", "solve");
        App.run("plugins", "l2tv").refuses("nearest is 'l2-tv'");
        App.run("reproduce", "table3").refuses("table1 or table2");
        App.run("resume", folder).refuses("nothing to resume");
        solve(GOOD, "--set", "tau=2").refuses("TABLE.KEY=VALUE");
        solve(GOOD, "--set", "stop.tua=2").refuses("--set stop.tua=2", "nearest is 'tau'");
        solve(GOOD, "--threads", 0).refuses("--threads is 0");
    }

    @Test
    void anyEncodingAndLineEndOfAProblemFileWorks() throws IOException {
        Path file = problem("");
        Files.writeString(file, "# Messgröße\r" + GOOD.replace('\n', '\r'), StandardCharsets.UTF_16);
        App.solve(folder.resolve("out"), "solve", file);
        assertArrayEquals(new double[] {1, 3}, App.solution(folder.resolve("out")), 0.02);
    }

    @ParameterizedTest
    @CsvSource({"euler,l2", "rk4,l2", "nesterov,l2", "rk4,entropy-simplex"})
    void aDivergingRunNamesAStepThatWorks(String integrator, String regularizer) throws IOException {
        String text =
                GOOD + "[regularizer]\ntype = '" + regularizer + "'\n" + (regularizer.equals("l2") ? "" : "mass = 4\n")
                        + "[integrator]\ntype = '" + integrator + "'\nstep = 30\n";
        Matcher advice = Pattern.compile("diverged.*A stable step is ([\\d.E-]+);")
                .matcher(solve(text).expect(3).out());
        assertTrue(advice.find());
        assertEquals(
                "diverged", App.result(folder.resolve("out")).get("outcome").getAsString());
        assertTrue(Arrays.stream(App.solution(folder.resolve("out"))).allMatch(Double::isFinite));
        solve(text, "--force", "--set", "integrator.step=" + advice.group(1)).expect(0);
    }

    @Test
    void aRunOutOfBudgetNeverLooksLikeSuccess() throws IOException {
        solve(GOOD, "--set", "flow.max-evaluations=5").expect(3);
        JsonObject result = App.result(folder.resolve("out"));
        assertEquals("budget-exhausted", result.get("outcome").getAsString());
        assertTrue(result.get("warnings").toString().contains("max-evaluations"));
    }

    @Test
    void anEarlierResultSurvivesAllButAGoodRunWithForce() throws IOException {
        solve(GOOD).expect(0);
        Path mine = Files.writeString(folder.resolve("out/notes.txt"), "mine");
        double[] earlier = App.solution(folder.resolve("out"));
        solve(GOOD, "--noise", 1).refuses("--force");
        solve(GOOD, "--force", "--set", "regularizer.type=nope").expect(2);
        App.run("matrix", folder.resolve("y.csv"), folder.resolve("y.csv"), "--out", mine)
                .refuses("is a file");
        Files.writeString(folder.resolve("a.csv"), "1 0\n0 1\n");
        App.run(
                        "matrix",
                        folder.resolve("a.csv"),
                        folder.resolve("out/solution.npy"),
                        "--out",
                        folder.resolve("out"),
                        "--force")
                .refuses("is an input");
        assertArrayEquals(earlier, App.solution(folder.resolve("out")));
        solve(GOOD, "--force", "--noise", 1).expect(0);
        assertNotEquals(earlier[1], App.solution(folder.resolve("out"))[1]);
        assertEquals("mine", Files.readString(mine));
    }

    @Test
    void aUsersOwnProblemFileIsNeverOverwritten() throws IOException {
        Path own = Files.move(problem(GOOD), folder.resolve("problem.toml"));
        App.run("solve", own, "--out", folder, "--force").refuses("is an input");
        App.run("resume", folder).refuses("nothing to resume");
        assertEquals(GOOD, Files.readString(own));
    }

    @Test
    void aRecordLetsGoOfWhatItDerivedFromAChangedKey() throws IOException {
        solve(GOOD, "--set", "regularizer.type=l2-tv", "--set", "integrator.type=euler")
                .expect(0);
        JsonObject result = App.solve(
                folder.resolve("again"),
                "solve",
                folder.resolve("out/problem.toml"),
                "--set",
                "regularizer.strength=50");
        assertEquals("[]", result.get("warnings").toString());
        assertNotEquals(App.result(folder.resolve("out")).get("t"), result.get("t"));
    }

    @Test
    void aFolderThatCannotBeMadeIsReported() throws IOException {
        App.run("solve", problem(GOOD), "--out", folder.resolve("y.csv/out")).refuses("cannot be written to");
    }

    @Test
    void aProblemTooLargeForTheHeapSaysHowMuchItNeeds() throws Exception {
        App.finish(App.process(
                        List.of("-Xmx256m"),
                        "solve",
                        App.example("density.toml"),
                        "--set",
                        "operator.points=20000",
                        "--out",
                        folder.resolve("out")))
                .refuses("needs 3052 MB", "JAVA_OPTS=-Xmx");
    }

    @Test
    void theResultIsTheSameInAnotherLocaleAndWithPlainKernels() throws Exception {
        Object[] command = {
            "solve", App.example("tomography.toml"), "--set", "operator.size=40", "--set", "operator.bins=60"
        };
        assertEquals(
                "vector",
                App.solve(folder.resolve("here"), command).get("kernels").getAsString());
        ProcessBuilder process = App.process(
                List.of("-Duser.language=ar", "-Duser.country=EG", "--add-modules=ALL-DEFAULT"),
                command,
                "--out",
                folder.resolve("there"));
        process.command(process.command().stream()
                .filter(word -> !word.endsWith("jvm.options"))
                .toList());
        String printed = App.finish(process).expect(0).out();
        assertTrue(printed.replace(folder.toString(), "").chars().allMatch(letter -> letter < 128), printed);
        assertEquals(
                "scalar", App.result(folder.resolve("there")).get("kernels").getAsString());
        // The twins round differently in single precision.
        assertEquals(
                0,
                RandomCase.relativeError(App.solution(folder.resolve("here")), App.solution(folder.resolve("there"))),
                1e-5);
    }

    @Test
    void inspectAndConvert() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "a;b\n1,5;NaN\n-2;7\n");
        String[] row = App.run("inspect", table)
                .expect(0)
                .out()
                .lines()
                .toList()
                .get(1)
                .split(" {2,}");
        assertEquals(List.of("2 x 2", "-2", "7", "1"), List.of(row[1], row[3], row[4], row[5]));
        App.run("convert", table + "#a", folder.resolve("a.mat")).expect(0);
        assertArrayEquals(
                new double[] {1.5, -2}, Shared.read(folder.resolve("a.mat")).values());
        App.run("convert", table, folder.resolve("a.mat")).refuses("--force");
    }
}
