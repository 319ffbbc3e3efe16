package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout in a path with a space, with separately built plugins. */
@DisabledOnOs(OS.WINDOWS)
class DistributionTest {
    @TempDir
    static Path root;

    private static Path home;
    private static Path launcher;
    private static Path problem;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = Files.createDirectory(root.resolve("my programs"));
        String name = "dualflow-" + App.run("--version").out().strip().replace("DualFlow ", "");
        Path archive = App.ROOT.resolve("dist/target/" + name + ".tar.gz");
        App.finish(new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", place.toString()))
                .expect(0);
        home = place.resolve(name);
        launcher = Files.createSymbolicLink(root.resolve("link"), root.relativize(home.resolve("bin/dualflow")));
        Files.writeString(root.resolve("y.cnts"), "CNTS" + "0123456789:;<=>?@AAAA@?>=<;:98765432100000");
        // The bound keeps the first sample from being fitted. Without it the residual levels off only at rounding, very
        // late.
        problem = Files.writeString(root.resolve("problem.toml"), """
                [data]
                file = "y.cnts"
                [operator]
                type = "running-mean"
                [regularizer]
                type = "near"
                level = 50
                upper = 200
                [integrator]
                type = "heun"
                [stop]
                type = "plateau"
                """);
    }

    private App.Output dualflow(Map<String, String> environment, Object... arguments) throws Exception {
        ProcessBuilder command = new ProcessBuilder(Stream.concat(Stream.of(launcher), Arrays.stream(arguments))
                        .map(Object::toString)
                        .toList())
                .directory(folder.toFile());
        command.environment().remove("DUALFLOW_PLUGINS");
        withThisJava(command).environment().putAll(environment);
        return App.finish(command);
    }

    /** The script records its classes once for each Java that it is given, which takes a few seconds. */
    private static ProcessBuilder withThisJava(ProcessBuilder command) {
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return command;
    }

    private App.Output density(Object... more) throws Exception {
        Stream<Object> solve = Stream.of("solve", home.resolve("examples/density.toml"), "--set", "operator.points=60");
        return dualflow(Map.of(), Stream.concat(solve, Arrays.stream(more)).toArray());
    }

    private Map<String, String> rule(String name) throws IOException {
        return Jars.template(folder, "stopping-rule", name);
    }

    @Test
    void allKindsFromAllPlacesServeInOneSolve() throws Exception {
        Path operator = Jars.build(folder.resolve("mean.jar"), Jars.template(folder, "operator", "running-mean"));
        Path regularizer = Jars.build(
                folder.resolve("a b/1 near+(final).v2.jar"), Jars.plain(Jars.template(folder, "regularizer", "near")));
        Path integrator = Jars.build(
                folder.resolve("heun.jar"), Jars.without(Jars.template(folder, "integrator", "heun"), "META-INF"));
        Path rule = Jars.build(folder.resolve("plateau.jar"), rule("plateau"));
        Path reader = Jars.build(home.resolve("plugins/counts.jar"), Jars.project(App.example("java/reader")));
        try {
            Map<String, String> environment = Map.of("DUALFLOW_PLUGINS", integrator + File.pathSeparator + rule);
            App.Output list =
                    dualflow(environment, "plugins", "--plugins", operator, "--plugins", "a b", "--plugins", rule);
            for (Path jar : List.of(operator, regularizer, integrator, rule, reader)) {
                Jars.assertHolds(list.expect(0).out(), "From " + jar.getFileName());
            }
            assertFalse(list.err().contains("warning:"), list.err());
            dualflow(environment, "solve", problem, "--plugins", operator, "--plugins", "a b", "--out", "out")
                    .expect(0);
        } finally {
            Files.delete(reader);
        }
        JsonObject result = App.result(folder.resolve("out"));
        assertEquals("plateau", result.get("rule").getAsString());
        double[] x = App.solution(folder.resolve("out"));
        assertEquals('A', Arrays.stream(x, 15, 20).average().orElseThrow(), 3);
    }

    /** Each plugin tells which {@code Precision} it sees: the app has that class too, without the method. */
    @Test
    void clashingVersionsOfALibraryWorkTogether() throws Exception {
        Map<String, Map<String, String>> plugins = Map.of(
                "1",
                Jars.edit(
                        Jars.template(folder, "regularizer", "near"),
                        "requires io.dualflow.core;",
                        "requires io.dualflow.core; requires commons.math3;",
                        "return new Distance",
                        "System.out.println(\"near sees \" + org.apache.commons.math3.util.Precision.v1()); return new Distance"),
                "2",
                Jars.edit(
                        Jars.plain(rule("plateau")),
                        "double gain =",
                        "System.out.println(\"plateau sees \" + org.apache.commons.math3.util.Precision.v2()); double gain ="));
        for (String version : plugins.keySet()) {
            Path own = folder.resolve("plugins/plugin " + version);
            Path library = Jars.build(
                    own.resolve("lib/commons-math3-" + version + ".0.jar"),
                    Map.of(
                            "Precision.java",
                            "package org.apache.commons.math3.util; public class Precision { public static int v%s() { return %<s; } }"
                                    .formatted(version)));
            Jars.build(own.resolve("plugin.jar"), plugins.get(version), library);
            for (Path jar : Jars.under(Jars.LIB)) {
                if (jar.toString().matches(".*(dualflow-core|dualflow-formats|slf4j-api).*")) {
                    Files.copy(jar, own.resolve(jar.getFileName()));
                }
            }
        }
        Object[] choices = {
            "--plugins", folder.resolve("plugins"), "--set", "regularizer.type=near", "--set", "stop.type=plateau"
        };
        App.Output classPath = App.run("solve", App.example("density.toml"), choices, "--out", folder.resolve("out"));
        for (App.Output output : List.of(density(choices), classPath)) {
            Jars.assertHolds(output.expect(0).out(), "near sees 1", "plateau sees 2");
            assertFalse(output.err().contains("not loaded") || output.err().contains("not used"), output.err());
        }
    }

    @Test
    void brokenJarsAreNamedAndStopNoOtherWork() throws Exception {
        Path broken = folder.resolve("broken");
        Path library =
                Jars.build(folder.resolve("helper.jar"), Map.of("Base.java", "package helper; public class Base {}"));
        Map<String, String> modular = rule("plateau");
        Map<String, String> plain = Jars.plain(modular);
        Jars.build(broken.resolve("needs-module.jar"), Jars.edit(modular, "core;", "core; requires helper;"), library);
        Jars.build(
                broken.resolve("needs-class.jar"),
                Jars.edit(plain, " implements ", " extends helper.Base implements "),
                library);
        Jars.builtFor(99, Jars.build(broken.resolve("new-module.jar"), modular));
        Jars.builtFor(99, Jars.build(broken.resolve("new-class.jar"), plain));
        Jars.build(broken.resolve("empty.jar"), Jars.without(plain, "META-INF"));
        Files.writeString(broken.resolve("damaged.jar"), "no jar");
        String failure = "throw new IllegalStateException(\"no licence\");";
        Jars.build(
                broken.resolve("constructor.jar"),
                Jars.edit(plain, "Provider {", "Provider { public PlateauStoppingRule() { " + failure + " }"));
        Jars.build(broken.resolve("name.jar"), Jars.edit(plain, "return \"plateau\";", failure));
        Jars.build(broken.resolve("parameters.jar"), Jars.edit(plain, "return List.of(GAIN);", failure));
        String[] messages = {
            "needs-module.jar was not loaded: it requires the module helper",
            "needs-class.jar was not loaded: it needs the class helper.Base",
            "new-module.jar was not loaded: it was built for Java 99",
            "new-class.jar was not loaded: it was built for Java 99",
            "empty.jar was not loaded: it declares no provider",
            "damaged.jar cannot be read as a jar",
            "constructor.jar was not loaded: it threw java.lang.IllegalStateException: no licence",
            "name.jar was not loaded: it threw java.lang.IllegalStateException: no licence",
            "parameters.jar was not loaded: it threw java.lang.IllegalStateException: no licence"
        };
        Jars.assertHolds(density("--plugins", broken).expect(0).err(), messages);
        String asked = density("--plugins", broken, "--set", "stop.type=plateau")
                .expect(1)
                .err();
        Jars.assertHolds(asked.substring(asked.indexOf("error: ")), messages);
    }

    @Test
    void faultsThatShowInUseNameTheJar() throws Exception {
        Path jars = folder.resolve("jars");
        Files.copy(Jars.build(jars.resolve("one.jar"), rule("twin")), jars.resolve("two.jar"));
        Jars.build(
                jars.resolve("future.jar"),
                Jars.edit(rule("future"), "Provider {", "Provider { public int spiVersion() { return 2; }"));
        Jars.build(
                jars.resolve("early.jar"),
                Jars.edit(rule("early"), "arguments.get(GAIN)", "Double.parseDouble(\"x\")"));
        Jars.build(jars.resolve("late.jar"), Jars.edit(rule("late"), "2 * now.time()", "now.fit()[-1]"));
        density("--plugins", jars).expect(0);
        density("--plugins", jars, "--set", "stop.type=twin").refuses("more than once", "one.jar", "two.jar");
        density("--plugins", jars, "--set", "stop.type=future").refuses("future.jar", "version 2 of the SPI");
        Jars.assertHolds(
                density("--plugins", jars, "--set", "stop.type=early").expect(1).err(),
                "early.jar failed in",
                "NumberFormatException");
        Jars.assertHolds(
                density("--plugins", jars, "--set", "stop.type=late").expect(1).err(),
                "late.jar failed in",
                "Index -1");
    }

    @Test
    void checkRunsWithoutJunit() throws Exception {
        assertFalse(Jars.under(home.resolve("lib")).stream()
                .anyMatch(jar -> jar.getFileName().toString().contains("junit")));
        dualflow(Map.of(), "new-plugin", "operator", "mine", "--out", "mine").expect(0);
        Path jar = Jars.build(folder.resolve("mine.jar"), Jars.project(folder.resolve("mine")));
        Jars.assertHolds(dualflow(Map.of(), "check", jar).expect(0).out(), "operator mine", "passed");
    }

    @Test
    void theScriptHonorsTheEnvironment() throws Exception {
        App.Output flags = dualflow(Map.of("JAVA_OPTS", "-Xmx96m -XX:+PrintCommandLineFlags"), "--version");
        Jars.assertHolds(flags.expect(0).out(), "MaxHeapSize=" + (96 << 20));
        Jars.assertHolds(
                dualflow(Map.of("JAVA_HOME", folder.toString()), "--version")
                        .expect(1)
                        .err(),
                "JAVA_HOME");
        assertTrue(Files.readString(home.resolve("bin/dualflow.cmd")).contains("jvm.options\""));
    }

    @Test
    void theScriptSharesItsClassesAndTheReadmeSpeaksOfIt() throws Exception {
        // Java 17 shares no classes from a path with a space.
        App.finish(new ProcessBuilder(
                        "cp", "-R", home.toString(), folder.resolve("plain").toString()))
                .expect(0);
        ProcessBuilder command =
                new ProcessBuilder(folder.resolve("plain/bin/dualflow").toString(), "plugins");
        command.environment().put("JAVA_OPTS", "-Xlog:class+load");
        String loaded = App.finish(command).expect(0).out();
        Jars.assertHolds(loaded, "io.dualflow.core.plugin.Plugins source: shared objects file");
        String readme = Files.readString(home.resolve("README.md"));
        assertTrue(readme.contains("bin/dualflow solve") && !readme.contains("mvn"), readme);
    }

    /** The shell spells the name, since this JVM may have no locale itself. */
    @Test
    void namesOutsideAsciiOpenWithNoLocale() throws Exception {
        String script =
                "f=$(printf 'm\\303\\274ll.csv'); echo 7 >\"$f\"; \"$0\" convert \"$f\" \"$f.csv\" && cat \"$f.csv\"; rm m*";
        ProcessBuilder command = new ProcessBuilder("sh", "-c", script, launcher.toString()).directory(folder.toFile());
        command.environment().keySet().removeIf(key -> key.matches("LANG|LC_.*"));
        App.Output output = App.finish(withThisJava(command));
        assertTrue(output.out().strip().endsWith("7.0"), output.out() + output.err());
    }

    /** A checkout's launcher has nothing to build here, but shows where it looked by the folder that it makes. */
    @Test
    void bothLaunchersIgnoreCdpath() throws Exception {
        Files.createDirectories(folder.resolve("decoy/" + home.getFileName() + "/bin"));
        ProcessBuilder command = new ProcessBuilder("sh", "-c", home.getFileName() + "/bin/dualflow --version")
                .directory(home.getParent().toFile());
        command.environment().put("CDPATH", folder.resolve("decoy") + ":.");
        Jars.assertHolds(App.finish(command).expect(0).out(), "DualFlow");

        Path checkout = Files.createDirectory(folder.resolve("checkout"));
        Files.copy(App.ROOT.resolve("dualflow"), checkout.resolve("dualflow"));
        Files.createDirectory(folder.resolve("decoy/checkout"));
        App.finish(command.command("bash", "checkout/dualflow").directory(folder.toFile()))
                .expect(1);
        assertTrue(Files.isDirectory(checkout.resolve("target/launcher")));
    }

    @Test
    void theShellCompletesCommands() throws Exception {
        String script = "source \"$0\"; COMP_WORDS=(dualflow new-p); COMP_CWORD=1; COMP_LINE='dualflow new-p';"
                + " _complete_dualflow; echo \"${COMPREPLY[*]}\"";
        App.Output output = App.finish(new ProcessBuilder(
                "bash", "-c", script, home.resolve("completion/dualflow.bash").toString()));
        assertEquals("new-plugin", output.out().strip(), output.err());
    }
}
