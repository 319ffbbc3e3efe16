package io.dualflow.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import ij.util.Tools;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Section;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the user gave, as texts by key. Keys are named as the command's flags are, or as its {@code --set} takes them. */
record Options(Map<String, String> texts) {

    private static final Pattern OPTION = Pattern.compile("\\G\\s*([\\w.-]+)(?:=(?:\\[(.*?)](?=\\s|$)|(\\S*)))?\\s*");

    /** Reads a macro's options. A key by itself is a switch that is on. */
    static Options parse(String line) {
        Map<String, String> texts = new LinkedHashMap<>();
        Matcher option = OPTION.matcher(line);
        int end = 0;
        while (option.find()) {
            String text =
                    option.group(2) != null ? option.group(2) : option.group(3) != null ? option.group(3) : "true";
            if (texts.put(option.group(1).replace('_', '-'), text) != null) {
                throw new InputException(option.group(1) + " is given twice. Keep one.");
            }
            end = option.end();
        }
        if (!line.substring(end).isBlank()) {
            throw new InputException("The options cannot be read from '"
                    + line.substring(end).strip() + "' on. Write key=value, or key=[a value with spaces].");
        }
        return new Options(texts);
    }

    /** Returns the arrays that may come with an input of this modality. */
    static List<Parameter<?>> partsOf(ModalityProvider modality) {
        return modality.form() == Input.Form.SCAN
                ? List.of(
                        Parameter.array("flats", "Frames of the open beam.").optional("none"),
                        Parameter.array("darks", "Frames without beam.").optional("none"))
                : List.of();
    }

    void record() {
        if (Recorder.record) {
            texts.forEach(Recorder::recordOption);
        }
    }

    Map<String, Input> parts(ModalityProvider modality) {
        return partsOf(modality).stream()
                .map(Parameter::name)
                .filter(texts::containsKey)
                .collect(Collectors.toMap(
                        name -> name,
                        name -> Input.of(load(Objects.requireNonNull(texts.get(name)), modality.form())
                                .get(0))));
    }

    Choice choice(ModalityProvider modality) {
        Map<String, Object> values = new LinkedHashMap<>();
        texts.forEach((key, text) -> values.put(key, new Typed(text, new HashMap<>())));
        partsOf(modality).forEach(part -> values.remove(part.name()));
        return new Choice(modality.name(), values);
    }

    /** Returns the channels of the open image with this title, or else the array in this file. */
    private static List<DenseArray> load(String name, Input.Form form) {
        ImagePlus image = WindowManager.getImage(name);
        if (image != null) {
            return ImageInput.of(image, form).channels();
        }
        ArrayLocation location = ArrayLocation.parse(name, Path.of(""));
        if (!Files.exists(location.file())) {
            throw new InputException("'" + name + "' is neither the title of an open image nor a file.");
        }
        return List.of(Formats.load().read(location).toDense());
    }

    /** A text, which takes the first type that its parameter accepts. */
    private record Typed(String text, Map<String, List<DenseArray>> loaded) implements Section.Entry {

        @Override
        public Object read(Parameter<?> parameter) {
            List<Object> readings = new ArrayList<>(List.of(text));
            if (text.matches("true|false")) {
                readings.add(Boolean.valueOf(text));
            }
            List<Double> numbers = Stream.of(text.replace("inf", "Infinity").split(",", -1))
                    .map(part -> Tools.parseDouble(part.strip()))
                    .toList();
            if (numbers.stream().noneMatch(number -> number.isNaN())) {
                readings.add(numbers.size() == 1 ? numbers.get(0) : numbers);
            }
            return readings.stream()
                    .filter(value -> parameter.takes(value))
                    .findFirst()
                    .orElseGet(() -> {
                        if (!parameter.namesFile(text)) {
                            return readings.get(readings.size() - 1);
                        }
                        List<DenseArray> arrays = loaded.computeIfAbsent(text, name -> load(name, Input.Form.ARRAY));
                        return arrays.size() == 1 ? arrays.get(0) : arrays;
                    });
        }

        @Override
        public String place() {
            return "";
        }
    }
}
