package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNotSame;

import com.google.inject.Guice;
import io.dualflow.app.DualFlow;
import io.dualflow.app.DualFlowModule;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Outside plugins while the app is on the class path. */
class PluginLoadingTest {
    @TempDir
    Path folder;

    private Map<String, String> reader() throws IOException {
        return Jars.project(App.example("java/reader"));
    }

    private Path counts() throws IOException {
        return Files.writeString(folder.resolve("y.cnts"), "CNTSabc");
    }

    private Path table() throws IOException {
        return Files.writeString(folder.resolve("y.csv"), "1.5\n2.5\n3.5\n");
    }

    @Test
    void eachPluginHasItsOwnLayerAndItsResources() throws IOException {
        for (String name : List.of("one", "two")) {
            Map<String, String> files = Jars.edit(
                    Jars.template(folder, "operator", name),
                    "\"A running mean.\"",
                    "new java.util.Scanner(getClass().getResourceAsStream(\"/about.txt\")).nextLine()");
            files.put("about.txt", "About " + name);
            Jars.build(folder.resolve("jars/" + name + ".jar"), files);
        }
        Plugins plugins = Guice.createInjector(new DualFlowModule(List.of(folder.resolve("jars"))))
                .getInstance(Plugins.class);
        Provider one = plugins.get(OperatorProvider.class, "one");
        Provider two = plugins.get(OperatorProvider.class, "two");
        assertEquals(List.of("About one", "About two"), List.of(one.description(), two.description()));
        assertNotNull(one.getClass().getModule().getLayer());
        assertNotSame(
                one.getClass().getModule().getLayer(),
                two.getClass().getModule().getLayer());
    }

    @Test
    void theAppMayComeFromAnyClassLoader() throws Exception {
        Path jar = Jars.build(folder.resolve("mine.jar"), Jars.template(folder, "operator", "mine"));
        List<URL> urls = new ArrayList<>(
                List.of(App.ROOT.resolve("app/target/dualflow-app.jar").toUri().toURL()));
        for (Path library : Jars.under(Jars.LIB)) {
            urls.add(library.toUri().toURL());
        }
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader app = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Thread.currentThread().setContextClassLoader(app);
            Object module = app.loadClass(DualFlowModule.class.getName())
                    .getConstructor(List.class)
                    .newInstance(List.of(jar));
            Object code = app.loadClass(DualFlow.class.getName())
                    .getMethod("run", app.loadClass("com.google.inject.Module"), String[].class)
                    .invoke(null, module, new String[] {"plugins", "mine"});
            assertEquals(0, code);
        } finally {
            Thread.currentThread().setContextClassLoader(context);
        }
    }

    @Test
    void theUnnamedPackageAndAManifestClassPathWork() throws IOException {
        Path library = Jars.build(
                folder.resolve("jars/lib/helper.jar"), Map.of("Base.java", "package helper; public class Base {}"));
        Map<String, String> files = Jars.edit(
                reader(),
                "package com.example;",
                "",
                "com.example.",
                "",
                " implements ",
                " extends helper.Base implements ");
        files.put("META-INF/MANIFEST.MF", "Class-Path: lib/helper.jar\n");
        Jars.build(folder.resolve("jars/counts.jar"), files, library);
        assertEquals(
                "",
                App.run("inspect", counts(), "--plugins", folder.resolve("jars"))
                        .expect(0)
                        .err());
    }

    @Test
    void badReadersStopNoOtherFormat() throws IOException {
        Jars.build(folder.resolve("jars/twin.jar"), Jars.edit(reader(), "\"counts\"", "\"npy\""));
        Jars.build(
                folder.resolve("jars/eager.jar"),
                Jars.edit(reader(), "return new String", "return head[999] > 0 && new String"));
        Jars.assertHolds(
                App.run("inspect", table(), "--plugins", folder.resolve("jars"))
                        .expect(0)
                        .err(),
                "'npy' from twin.jar is not used",
                "eager.jar is passed over");
    }

    @Test
    void aReadersBugIsNoRefusalOfTheFile() throws IOException {
        Path bug = Jars.build(folder.resolve("bug.jar"), Jars.edit(reader(), "bytes[i]", "bytes[i + 1]"));
        Jars.assertHolds(
                App.run("inspect", counts(), "--plugins", bug).expect(1).err(), "bug.jar failed in");
        Path strict = Jars.build(
                folder.resolve("strict.jar"),
                Jars.edit(
                        reader(),
                        "byte[] bytes =",
                        "if (true) throw new io.dualflow.core.InputException(\"Too short.\"); byte[] bytes ="));
        App.run("inspect", counts(), "--plugins", strict).refuses("y.cnts: Too short.");
    }

    @Test
    void aWrongAdjointStopsTheSolve() throws IOException {
        Path jar = Jars.build(
                folder.resolve("wrong.jar"),
                Jars.edit(Jars.template(folder, "operator", "mine"), "x[j] = ", "x[j] = 1.17 * "));
        Path problem = Files.writeString(
                folder.resolve("p.toml"), "[data]\nfile = '" + table() + "'\nnoise = 0.1\n[operator]\ntype = 'mine'\n");
        App.Output output = App.run("solve", problem, "--plugins", jar, "--out", folder.resolve("out"));
        Jars.assertHolds(output.expect(1).err(), "wrong.jar", "1.1700 times");
    }

    @Test
    void badArgumentsAreRefused() throws IOException {
        App.run("plugins", "--plugins", folder.resolve("absent.jar")).refuses("absent.jar", "no such");
        App.run("check", folder.resolve("absent.jar")).refuses("absent.jar");
        App.run("new-plugin", "operator", "My Thing", "--out", folder).refuses("My Thing", "lower-case");
        App.run("new-plugin", "operator", "matrix", "--out", folder).refuses("built in");
        App.run("new-plugin", "solver", "mine", "--out", folder).refuses("solver");
        App.run("new-plugin", "operator", "mine", "--out", table().getParent()).refuses("not empty");
    }
}
