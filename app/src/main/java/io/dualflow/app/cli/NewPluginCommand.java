package io.dualflow.app.cli;

import com.google.common.base.CaseFormat;
import com.google.common.io.Resources;
import com.google.inject.Injector;
import io.dualflow.core.InputException;
import io.dualflow.core.plugin.Plugins;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dualflow new-plugin}. */
@Command(description = "Writes a small Maven project for a plugin, with a working example and its contract test.")
final class NewPluginCommand extends BaseCommand {
    private static final String SAMPLE = "readings.csv";

    @CommandLine.Parameters(index = "0", paramLabel = "KIND", description = "One of ${COMPLETION-CANDIDATES}.")
    private Kind kind = Kind.OPERATOR;

    @CommandLine.Parameters(index = "1", paramLabel = "NAME", description = "Lower-case words joined by hyphens.")
    private String name = "";

    @Option(names = "--out", paramLabel = "DIR", description = "A new or empty folder; NAME by default.")
    private @Nullable Path out;

    @Override
    int run(Injector injector) {
        if (!name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
            throw new InputException("The name is '" + name + "', but must be lower-case words joined by hyphens,"
                    + " starting with a letter, such as running-mean.");
        }
        if ((kind == Kind.MODALITY && Cli.isTaken(name))
                || Plugins.load().all(kind.service()).stream()
                        .anyMatch(provider -> provider.name().equals(name))) {
            throw new InputException("The " + kind + " '" + name + "' is built in. Choose another name.");
        }
        Path folder = out == null ? Path.of(name) : out;
        try {
            requireEmpty(folder);
            write(folder);
        } catch (IOException e) {
            throw new InputException(folder + " cannot be written (" + e + "). Choose another --out.", e);
        }
        System.out.println("Wrote the " + kind + " " + name + " to " + folder + ". There, run:\n  mvn package\n"
                + "  dualflow check target/" + name + ".jar");
        return 0;
    }

    private static void requireEmpty(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> entries = Files.list(folder)) {
                if (entries.findAny().isPresent()) {
                    throw new InputException(folder + " is not empty. Give --out a new or empty folder.");
                }
            }
        }
    }

    private void write(Path folder) throws IOException {
        String spi = kind.service().getSimpleName().replace("Provider", "");
        // The kind in the names keeps them clear of Java's keywords and of the types that the templates import.
        String type = CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, name) + spi;
        String pack = "com.example." + type.toLowerCase(Locale.ROOT);
        String path = pack.replace('.', '/') + "/" + type;
        Map<String, String> files = new HashMap<>(Map.of(
                "pom.xml",
                "pom.xml",
                "problem.toml",
                "problem.toml",
                "README.md",
                "README.md",
                "src/main/java/module-info.java",
                "module-info.txt",
                "src/main/java/" + path + ".java",
                kind + ".txt",
                "src/main/resources/META-INF/services/" + kind.service().getName(),
                "services.txt",
                "src/test/java/" + path + "Test.java",
                "test.txt"));
        if (kind == Kind.MODALITY || kind == Kind.CORRECTION) {
            files.put(SAMPLE, SAMPLE);
        }
        for (Map.Entry<String, String> file : files.entrySet()) {
            String text = Resources.toString(
                            Objects.requireNonNull(getClass().getResource("template/" + file.getValue())),
                            StandardCharsets.UTF_8)
                    .replace("@name@", name)
                    .replace("@package@", pack)
                    .replace("@Type@", type)
                    .replace("@Spi@", spi)
                    .replace("@tables@", tables())
                    .replace(
                            "@command@",
                            kind == Kind.MODALITY
                                    ? "    dualflow " + name + " " + SAMPLE + " --plugins target/" + name + ".jar\n"
                                    : "")
                    .replace("@version@", Cli.VERSION);
            Path target = folder.resolve(file.getKey());
            Files.createDirectories(target.getParent());
            Files.writeString(target, text);
        }
    }

    /** Returns the tables of a problem that choose the new plugin. */
    private String tables() {
        String simulated = "[simulate]\ntruth = \"1 + sin(6 * t)\"\nrelative-noise = 0.01\n\n";
        String blur = "[operator]\ntype = \"fredholm\"\nkernel = \"exp(-(s - t)^2 / 0.01)\"\npoints = 100";
        String own = "\ntype = \"" + name + "\"";
        return switch (kind) {
            case OPERATOR -> simulated + "[operator]" + own;
            case REGULARIZER, INTEGRATOR -> simulated + blur + "\n\n[" + kind + "]" + own;
            case STOPPING_RULE -> simulated + blur + "\n\n[stop]" + own;
            case MODALITY -> "[data]\nkind = \"" + name + "\"\nfile = \"" + SAMPLE + "\"\nlag = 2";
            case CORRECTION ->
                "[data]\nfile = \"" + SAMPLE + "#reading\"\ncorrections = [\"" + name + "\"]\n\n[corrections." + name
                        + "]\nheight = 6\n\n" + blur;
        };
    }
}
