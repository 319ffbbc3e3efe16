package com.example;

import io.dualflow.core.*;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.*;
import java.nio.file.Path;

public final class Decay {
    public static void main(String[] files) {
        DenseArray timesAndSignal = Formats.load().read(new ArrayLocation(Path.of(files[0]), "")).toDense();
        Result result = Study.of(Choice.of("decay"), Input.of(timesAndSignal)).solve(0);
        System.out.println("log mean " + result.details().get("logMean"));
        Formats.write(Path.of(files[1]), result.solution());
    }
}
