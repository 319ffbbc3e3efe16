package io.dualflow.app.cli;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.ProblemFile;
import io.dualflow.core.DenseArray;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command of a modality, made from its declaration: the file, and a flag for each parameter. */
final class ModalityCommand extends ProblemCommand {
    private final ModalityProvider modality;
    private final PositionalParamSpec file;
    private final OptionSpec corrections;
    private final List<Flag> flags = new ArrayList<>();

    private record Flag(String table, Parameter<?> parameter, OptionSpec option) {}

    ModalityCommand(ModalityProvider modality) {
        this.modality = modality;
        file = PositionalParamSpec.builder()
                .index("0")
                .required(true)
                .type(String.class)
                .paramLabel("FILE")
                .description(
                        switch (modality.form()) {
                            case ARRAY -> "An array, as FILE or FILE#NAME, or a folder of images.";
                            case TABLE -> "A table of numbers.";
                            case SCAN -> "A sinogram, a stack or a folder of projections.";
                        })
                .build();
        String usual = modality.corrections().isEmpty() ? "none" : String.join(",", modality.corrections());
        corrections = OptionSpec.builder("--" + Problem.CORRECTIONS)
                .type(String.class)
                .paramLabel("A,B,...|none")
                .description(plain("The corrections to apply, in order. Default: " + usual + "."))
                .order(-2)
                .build();
    }

    CommandSpec spec() {
        CommandSpec spec =
                CommandSpec.forAnnotatedObject(this).addPositional(file).addOption(corrections);
        spec.usageMessage().description(plain(modality.description()));
        modality.operatorParameters().forEach(parameter -> add(spec, "operator", parameter));
        modality.parameters().forEach(parameter -> add(spec, "data", parameter));
        return spec;
    }

    /** A parameter whose flag is taken is still there for {@code --set}. */
    private void add(CommandSpec spec, String table, Parameter<?> parameter) {
        String name = "--" + parameter.name();
        if (spec.optionsMap().containsKey(name) || spec.negatedOptionsMap().containsKey(name)) {
            return;
        }
        boolean isSwitch = parameter.takes(true) && !parameter.takes("true");
        boolean repeats = parameter.takes(List.of(DenseArray.of(new double[] {1}), DenseArray.of(new double[] {1, 1})));
        OptionSpec option = OptionSpec.builder(name)
                .type(isSwitch ? Boolean.class : repeats ? String[].class : String.class)
                .negatable(isSwitch)
                .required(parameter.whenAbsent().isEmpty())
                .paramLabel(parameter.name().toUpperCase(Locale.ROOT))
                .description(plain(parameter.help()
                        + parameter
                                .whenAbsent()
                                .map(words -> " Default: " + words + ".")
                                .orElse("")))
                .order(Integer.MIN_VALUE / 2 + flags.size())
                .build();
        spec.addOption(option);
        flags.add(new Flag(table, parameter, option));
    }

    /** The parser takes a description for a format. */
    private static String plain(String text) {
        return text.replace("%", "%%").replace("${", "$${");
    }

    @Override
    Problem compose() {
        Problem problem = problemFor(modality.kind(), file.getValue());
        problem.set("data", Problem.CORRECTIONS, corrections.getValue(), corrections.longestName());
        for (Flag flag : flags) {
            Object given = flag.option().getValue();
            Object one = given instanceof String[] texts ? texts.length == 1 ? texts[0] : List.of(texts) : given;
            Object value = one instanceof String text ? value(flag.parameter(), text) : one;
            problem.set(
                    flag.table(), flag.parameter().name(), value, flag.option().longestName());
        }
        return problem;
    }

    /** Returns the first reading of a text that the parameter takes, or else the one to load or to complain of. */
    private static Object value(Parameter<?> parameter, String text) {
        Object toml = ProblemFile.value(text);
        return Stream.concat(Stream.of(text, toml), number(text).stream())
                .filter(value -> parameter.takes(value))
                .findFirst()
                .orElse(parameter.namesFile(text) && !(toml instanceof String) ? text : toml);
    }

    private static Optional<Object> number(String text) {
        try {
            return Optional.of(Double.valueOf(text));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }
}
