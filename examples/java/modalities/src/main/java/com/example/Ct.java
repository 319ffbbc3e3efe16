package com.example;

import io.dualflow.core.*;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.*;
import java.nio.file.Path;

public final class Ct {
    public static void main(String[] files) {
        DenseArray counts = Formats.load().read(new ArrayLocation(Path.of(files[0]), "")).toDense();
        Study study = Study.of(Choice.of("ct").with("angles", "0:180"), Input.of(counts));
        DenseArray image = study.solve(0).solution();
        Formats.write(Path.of(files[1]), image);
    }
}
