package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference stacks and faulty inputs of {@code deblur}, with no solver option. Each test prints its score. */
class MicroscopyTest {
    @TempDir
    Path folder;

    private double error(String truth) {
        double error = RandomCase.relativeError(
                App.solution(folder), Shared.array(truth).values());
        System.out.println(truth + ": " + error);
        return error;
    }

    @ParameterizedTest
    @CsvSource({"nuclei,0.42", "filaments,0.18"})
    void simulatedStacks(String name, double most) {
        App.solve(
                folder,
                "deblur",
                Shared.file("microscopy/" + name + ".tif"),
                "--psf",
                Shared.file("microscopy/widefield_psf.tif"),
                "--offset",
                100);
        assertTrue(error("microscopy/" + name + ".right.npy") <= most);
    }

    @ParameterizedTest
    @CsvSource({"cells.npy,psf_good.npy,0.065", "cells.npy,psf_corner.npy,0.065", "cells.npy,psf_background.tif,0.067"})
    void psfsAsUsersHaveThem(String image, String psf, double most) {
        App.solve(
                folder,
                "deblur",
                Shared.file("faults/reports/" + image),
                "--psf",
                Shared.file("faults/reports/" + psf));
        assertTrue(error("faults/reports/cells.right.npy") <= most);
    }

    @Test
    void aSaturatedImageGetsBetter() {
        JsonObject result = App.solve(
                folder,
                "deblur",
                Shared.file("faults/reports/saturated.tif"),
                "--psf",
                Shared.file("faults/reports/psf_good.npy"));
        Jars.assertHolds(result.toString(), "saturated at");
        double before = RandomCase.relativeError(
                Shared.array("faults/reports/saturated.tif").values(),
                Shared.array("faults/reports/saturated.right.npy").values());
        double after = error("faults/reports/saturated.right.npy");
        System.out.println("the input's error: " + before);
        assertTrue(after < before, after + " against the input's " + before);
    }
}
