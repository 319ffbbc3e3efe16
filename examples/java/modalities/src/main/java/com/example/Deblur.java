package com.example;

import io.dualflow.core.*;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.*;
import java.nio.file.Path;

public final class Deblur {
    public static void main(String[] files) {
        DenseArray image = Formats.load().read(new ArrayLocation(Path.of(files[0]), "")).toDense();
        NumericArray psf = Formats.load().read(new ArrayLocation(Path.of(files[1]), ""));
        Study study = Study.of(Choice.of("deblur").with("psf", psf), Input.of(image));
        Formats.write(Path.of(files[2]), study.solve(0).solution());
    }
}
