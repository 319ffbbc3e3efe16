package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.dualflow.core.DenseArray;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report in a real browser. */
class ReportTest {
    /** Runs after the page's own script, and leaves what a reader would see in the title. */
    private static final String PROBE = """
            <script>addEventListener("load", () => setTimeout(() => {
              const inked = (canvas) => canvas.width > 200
                  && canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some((v, i, all) =>
                      i % 4 === 0 && v === 0x1f && all[i + 1] === 0x5f && all[i + 2] === 0xbf);
              const count = (selector, test) => [...document.querySelectorAll(selector)].filter(test).length;
              document.title = ["charts", count("canvas", inked), "blank", count("canvas", (c) => !inked(c)),
                  "images", count("img", (i) => i.naturalWidth > 0), "drawn", document.body.dataset.drawn].join(" ");
            }, 50));</script>
            """;

    @TempDir
    Path folder;

    private String open(Object... command) throws Exception {
        String browser = System.getProperty("dualflow.chromium", "");
        assumeFalse(browser.isBlank(), "This test needs a browser: pass -Ddualflow.chromium=chromium.");
        App.run(command, "--out", folder.resolve("out"));
        String page = Files.readString(folder.resolve("out/report.html"));
        assertFalse(
                Pattern.compile("(src|href)=\"(?!data:)|@import|url\\(")
                        .matcher(page)
                        .find(),
                "The page fetches nothing");
        Path probed = Files.writeString(folder.resolve("probed.html"), page.replace("</body>", PROBE + "</body>"));
        List<String> line = new ArrayList<>(List.of(
                browser,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1200,900",
                "--virtual-time-budget=5000",
                "--dump-dom",
                probed.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            line.add(1, "--no-sandbox");
        }
        return App.finish(new ProcessBuilder(line)).expect(0).out();
    }

    private static void assertShows(String page, int charts, int leastImages) {
        Matcher seen = Pattern.compile("<title>charts (\\d+) blank 0 images (\\d+) drawn true</title>")
                .matcher(page);
        assertTrue(seen.find(), page.replaceAll("(?s).*(<title>.*?</title>).*", "$1"));
        assertEquals(charts, Integer.parseInt(seen.group(1)));
        assertTrue(Integer.parseInt(seen.group(2)) >= leastImages, seen.group());
    }

    @Test
    void aCurveWithItsTruthInTinyUnits() throws Exception {
        String page = open("solve", App.example("gravity.toml"), "--set", "simulate.truth=1e-12 * sin(pi * t)");
        assertShows(page, 7, 0);
        assertTrue(page.contains("Later, t =") && page.contains("Earlier, t ="));
    }

    @Test
    void aStackFromThreeSides() throws Exception {
        Path stack = Samples.write(
                folder.resolve("stack.npy"),
                new DenseArray(
                        new int[] {6, 10, 12}, new Random(1).doubles(720, 5, 6).toArray()));
        String page = open("deblur", stack, "--gaussian", "1,1,1");
        assertShows(page, 3, 12);
        Jars.assertHolds(page, ">Solution, largest along x<small");
    }

    @Test
    void aScan() throws Exception {
        assertShows(open("ct", Samples.scan(folder.resolve("scan.npy"), 2, 32), "--angles", "0..<180"), 3, 10);
    }

    @Test
    void aBlurredImageThatRanOutOfBudget() throws Exception {
        String page = open(
                "solve", App.example("deblur.toml"), "--set", "operator.size=40", "--set", "flow.max-evaluations=35");
        assertShows(page, 3, 7);
        assertTrue(page.contains(">budget-exhausted</span>"));
    }

    @Test
    void aDecayWhoseColumnNamesLookLikeMarkup() throws Exception {
        Random random = new Random(1);
        String name = "</script><b id=x>/*style*/";
        String page = open("decay", Samples.table(folder.resolve("t.csv"), "time," + name, 80, i ->
                new double[] {i, Math.exp(-i / 9.0) + 0.01 * random.nextGaussian()}));
        assertShows(page, 7, 0);
        assertTrue(page.contains("signal &lt;/script&gt;&lt;b id=x&gt;/*style*/"));
    }
}
