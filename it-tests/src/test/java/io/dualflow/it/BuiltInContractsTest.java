package io.dualflow.it;

import io.dualflow.core.DenseArray;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.Formats;
import io.dualflow.testkit.ArrayReaderContract;
import io.dualflow.testkit.CorrectionContract;
import io.dualflow.testkit.IntegratorContract;
import io.dualflow.testkit.ModalityContract;
import io.dualflow.testkit.OperatorContract;
import io.dualflow.testkit.RegularizerContract;
import io.dualflow.testkit.StoppingRuleContract;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every built-in inherits the contract that an outside plugin does. */
class BuiltInContractsTest {
    private static final List<Choice> CHOICES = List.of(
            Choice.of("matrix").with("file", List.of(List.of(1, 2, 0), List.of(-1, 0.5, 3))),
            Choice.of("fredholm").with("kernel", "exp(-s * t) + s").with("points", 19),
            Choice.of("parallel-beam")
                    .with("angles", "0..<180")
                    .with("views", 12)
                    .with("size", 9)
                    .with("margin", 1),
            Choice.of("fan-beam")
                    .with("angles", "0..<360")
                    .with("views", 12)
                    .with("size", 9)
                    .with("source-origin", 40)
                    .with("source-detector", 70),
            Choice.of("cone-beam")
                    .with("angles", "0..<360")
                    .with("views", 12)
                    .with("bins", 7)
                    .with("rows", 5)
                    .with("roll", 2)
                    .with("open-ends", true)
                    .with("source-origin", 40)
                    .with("source-detector", 70),
            Choice.of("convolution").with("psf", List.of(List.of(1, 2, 0), List.of(4, 1, 3))),
            Choice.of("convolution").with("psf", List.of(1, 2, 4)).with("boundary", "reflect"),
            Choice.of("matrix").with("operator.type", "convolution").with("operator.psf", List.of(1, 2, 4)),
            Choice.of("l2-tv"),
            Choice.of("l2-tv").with("lower", 0).with("upper", 2),
            Choice.of("parallel-beam")
                    .with("angles", "0..<180")
                    .with("views", 12)
                    .with("size", 9)
                    .with("margin", 1)
                    .with("radius", 4),
            Choice.of("a-priori").with("time", 17.5),
            Choice.of("deblur").with("psf", List.of(List.of(1, 2, 0), List.of(4, 1, 3))));

    @TestFactory
    Stream<DynamicNode> providers() {
        return Plugins.load().all(Provider.class).stream().flatMap(provider -> {
            List<Choice> choices = CHOICES.stream()
                    .filter(choice -> choice.name().equals(provider.name())
                            && (!provider.name().equals("matrix")
                                    || choice.values().containsKey("file") == provider instanceof OperatorProvider))
                    .toList();
            return (choices.isEmpty() ? List.of(Choice.of(provider.name())) : choices)
                    .stream()
                            .map(choice -> DynamicContainer.dynamicContainer(
                                    choice.toString(), contract(provider, choice.values())));
        });
    }

    private static Stream<DynamicTest> contract(Provider given, Map<String, Object> values) {
        if (given instanceof OperatorProvider provider) {
            return new OperatorContract() {
                @Override
                protected OperatorProvider provider() {
                    return provider;
                }

                @Override
                protected Map<String, Object> values() {
                    return values;
                }
            }.contract();
        }
        if (given instanceof RegularizerProvider provider) {
            return new RegularizerContract() {
                @Override
                protected RegularizerProvider provider() {
                    return provider;
                }

                @Override
                protected Map<String, Object> values() {
                    return values;
                }
            }.contract();
        }
        if (given instanceof IntegratorProvider provider) {
            return new IntegratorContract() {
                @Override
                protected IntegratorProvider provider() {
                    return provider;
                }

                @Override
                protected Map<String, Object> values() {
                    return values;
                }
            }.contract();
        }
        if (given instanceof CorrectionProvider provider) {
            return contract(provider);
        }
        if (given instanceof ModalityProvider provider) {
            return new ModalityContract() {
                @Override
                protected ModalityProvider provider() {
                    return provider;
                }

                @Override
                protected Map<String, Object> values() {
                    return values;
                }
            }.contract();
        }
        return new StoppingRuleContract() {
            @Override
            protected StoppingRuleProvider provider() {
                return (StoppingRuleProvider) given;
            }

            @Override
            protected Map<String, Object> values() {
                return values;
            }
        }.contract();
    }

    private static Stream<DynamicTest> contract(CorrectionProvider provider) {
        return new CorrectionContract() {
            @Override
            protected CorrectionProvider provider() {
                return provider;
            }
        }.contract();
    }

    @TestFactory
    Stream<DynamicNode> readers(@TempDir Path folder) throws IOException {
        DenseArray array = new DenseArray(
                new int[] {30, 20}, new SplittableRandom(1).doubles(600).toArray());
        Map<String, Path> samples = new HashMap<>();
        Map.of(
                        "npy",
                        "npy",
                        "text",
                        "csv",
                        "tiff",
                        "tif",
                        "hdf5",
                        "h5",
                        "mat",
                        "mat",
                        "matrix-market",
                        "mtx",
                        "fits",
                        "fits")
                .forEach((reader, extension) -> {
                    samples.put(reader, folder.resolve("sample." + extension));
                    Formats.write(samples.get(reader), array);
                });
        samples.put("npz", folder.resolve("sample.npz"));
        try (FileSystem zip = FileSystems.newFileSystem(samples.get("npz"), Map.of("create", "true"))) {
            Files.copy(samples.get("npy"), zip.getPath("x.npy"));
        }
        samples.put("xlsx", folder.resolve("sample.xlsx"));
        try (FileSystem zip = FileSystems.newFileSystem(samples.get("xlsx"), Map.of("create", "true"))) {
            Files.createDirectories(zip.getPath("xl/_rels"));
            Files.writeString(
                    zip.getPath("xl/workbook.xml"),
                    "<workbook xmlns:r='r'><sheets><sheet name='one' r:id='a'/></sheets></workbook>");
            Files.writeString(
                    zip.getPath("xl/_rels/workbook.xml.rels"),
                    "<Relationships><Relationship Id='a' Type='r/worksheet' Target='one.xml'/></Relationships>");
            Files.writeString(
                    zip.getPath("xl/one.xml"),
                    "<worksheet><sheetData>" + "<row><c><v>1</v></c><c><v>2</v></c></row>".repeat(9)
                            + "</sheetData></worksheet>");
        }
        samples.put("folder", Files.createDirectory(folder.resolve("stack")));
        Formats.write(folder.resolve("stack/1.tif"), array);
        Formats.write(folder.resolve("stack/2.tif"), array);
        samples.put("xtekct", nikon(folder, array));
        samples.put("png-jpeg", folder.resolve("sample.png"));
        BufferedImage image = new BufferedImage(20, 30, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster()
                .setPixels(
                        0, 0, 20, 30, new SplittableRandom(1).ints(600, 0, 256).toArray());
        ImageIO.write(image, "png", samples.get("png-jpeg").toFile());
        return ServiceLoader.load(ArrayReader.class).stream()
                .map(ServiceLoader.Provider::get)
                .map(reader -> DynamicContainer.dynamicContainer(
                        reader.name(),
                        new ArrayReaderContract() {
                            @Override
                            protected ArrayReader reader() {
                                return reader;
                            }

                            @Override
                            protected List<Path> samples() {
                                return List.of(samples.get(reader.name()));
                            }
                        }.contract()));
    }

    private static Path nikon(Path folder, DenseArray view) throws IOException {
        Formats.write(folder.resolve("scan_0001.tif"), view);
        return Files.writeString(
                folder.resolve("scan.xtekct"),
                "[XTekCT] Name=scan Projections=1 SrcToObject=90 SrcToDetector=130 DetectorPixelsX=20 DetectorPixelsY=30 DetectorPixelSizeX=1 DetectorPixelSizeY=1 InitialAngle=0 AngularStep=1 WhiteLevel=1"
                        .replace(' ', '\n'));
    }
}
