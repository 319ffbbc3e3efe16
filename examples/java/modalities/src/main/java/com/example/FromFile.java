package com.example;

import io.dualflow.core.*;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.*;
import java.nio.file.Path;

public final class FromFile {
    public static void main(String[] names) {
        try (Inputs files = new Inputs(Formats.load())) {
            Study study = Study.of(Choice.of("ct"), files.open(Input.Form.SCAN, Path.of(names[0])));
            Formats.write(Path.of(names[1]), study.solve(0).solution());
        }
    }
}
