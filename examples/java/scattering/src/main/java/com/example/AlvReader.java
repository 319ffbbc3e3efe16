package com.example;
import java.nio.file.Path;
import java.util.Arrays;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.ArrayInfo;
import java.util.TreeMap;
import java.nio.file.Files;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import java.util.Map;
import java.io.IOException;
import java.util.Optional;
import io.dualflow.formats.ArrayReader;
import java.nio.charset.StandardCharsets;
import io.dualflow.formats.ArrayFile;
import java.util.List;

/** Reads an ALV correlator's export: lags in ms with {@code g₂ − 1} of the first channel, and the header's numbers. */
public final class AlvReader implements ArrayReader {
    private static final List<String> HEADER = List.of("Temperature", "Viscosity", "Refractive Index", "Wavelength", "Angle");

    @Override
    public String name() {
        return "alv";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith("ALV-");
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1).stream().map(String::strip).toList();
        int start = lines.indexOf("\"Correlation\"") + 1;
        int rows = lines.subList(start, lines.size()).indexOf("");
        if (start == 0 || rows < 1) {
            throw new IOException("it has no whole section \"Correlation\"");
        }
        double[] cells = lines.subList(start, start + rows).stream()
                .flatMap(line -> Arrays.stream(line.split("\\s+")).limit(2))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Map<String, DenseArray> arrays = new TreeMap<>(Map.of("Correlation", new DenseArray(new int[] {rows, 2}, cells)));
        for (String key : HEADER) {
            lines.stream()
                    .filter(line -> line.startsWith(key))
                    .findFirst()
                    .ifPresent(line -> arrays.put(key, DenseArray.of(Double.parseDouble(line.replaceAll(".*:", "")))));
        }
        return new Contents(arrays);
    }

private record Contents(Map<String, DenseArray> named) implements ArrayFile {
@Override
public List<ArrayInfo> arrays() {
return named.entrySet().stream().map(entry -> new ArrayInfo(entry.getKey(), entry.getValue().shape(), "float64", false)).toList();
}

@Override
public DenseArray read(String name) {
return Optional.ofNullable(named.get(name)).orElseThrow(() -> new InputException("It has no array named " + name + "."));
}

@Override
public void close() {}
}
}
