package io.dualflow.app.problem;

import io.dualflow.core.NumericArray;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes values as TOML, so that reading them back gives the same numbers and texts. */
final class TomlText {
    private TomlText() {}

    static String table(String name, Map<String, Object> values) {
        StringBuilder text = new StringBuilder(values.isEmpty() ? "" : "\n[" + name + "]\n");
        values.forEach((key, value) ->
                text.append(key).append(" = ").append(value(value)).append('\n'));
        return text.toString();
    }

    static String value(Object value) {
        if (value instanceof Number number) {
            return number(number.doubleValue());
        }
        if (value instanceof Boolean) {
            return value.toString();
        }
        if (value instanceof List<?> list) {
            return list.stream().map(TomlText::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> table) {
            return table.entrySet().stream()
                    .map(entry -> key(entry.getKey().toString()) + " = " + value(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof int[] lengths) {
            return Arrays.toString(lengths);
        }
        if (value instanceof double[] numbers) {
            return value(Arrays.stream(numbers).boxed().toList());
        }
        if (value instanceof NumericArray array) {
            return value(nested(
                    array.shape(),
                    0,
                    Arrays.stream(array.toDense().values()).boxed().toList()));
        }
        return quoted(value.toString());
    }

    private static String key(String name) {
        return name.matches("[\\w-]+") ? name : quoted(name);
    }

    private static List<?> nested(int[] shape, int axis, List<Double> values) {
        int step = values.size() / shape[axis];
        return axis == shape.length - 1
                ? values
                : IntStream.range(0, shape[axis])
                        .mapToObj(i -> nested(shape, axis + 1, values.subList(i * step, (i + 1) * step)))
                        .toList();
    }

    private static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(letter -> {
            if (letter == '"' || letter == '\\') {
                quoted.append('\\').appendCodePoint(letter);
            } else if (Character.isISOControl(letter)) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits((char) letter));
            } else {
                quoted.appendCodePoint(letter);
            }
        });
        return quoted.append('"').toString();
    }
}
