package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Generates {@code docs/reference.md} from the providers' declarations. */
class ReferencePageTest {

    @Test
    void thePageIsCurrent() throws IOException {
        String text = """
                # Plugins and parameters

                Generated from the providers' declarations, which `dualflow plugins NAME` prints too.
                In a problem file, a plugin's name is the `type` of its table, and its parameters are the other keys.
                `L` is the Lipschitz constant of the flow.
                """
                + section("Operators: `[operator]`", OperatorProvider.class)
                + section("Regularizers: `[regularizer]`", RegularizerProvider.class)
                + section("Integrators: `[integrator]`", IntegratorProvider.class)
                + section("Stopping rules: `[stop]`", StoppingRuleProvider.class)
                + section("Modalities: `[data]`", ModalityProvider.class)
                + section("Corrections: `[corrections.NAME]`", CorrectionProvider.class);
        Files.writeString(App.ROOT.resolve("it-tests/target/reference.md"), text);
        assertTrue(
                text.equals(Files.readString(App.ROOT.resolve("docs/reference.md"))),
                "docs/reference.md is stale. Run: cp it-tests/target/reference.md docs/");
    }

    private static String section(String title, Class<? extends Provider> kind) {
        StringBuilder text = new StringBuilder("\n## " + title + "\n");
        for (Provider provider : Plugins.load().all(kind)) {
            text.append("\n### `" + provider.name() + "`\n\n" + escape(provider.description()) + "\n\n");
            if (provider instanceof ModalityProvider modality) {
                text.append("Its `kind` is `" + modality.kind() + "`.\n"
                        + (provider.parameters().isEmpty() ? "" : "\n"));
            }
            text.append(
                    provider.parameters().isEmpty()
                            ? ""
                            : "| key | value | default | meaning |\n| --- | --- | --- | --- |\n");
            for (Parameter<?> parameter : provider.parameters()) {
                text.append("| `%s` | %s | %s | %s |\n"
                        .formatted(
                                parameter.name(),
                                escape(parameter.type()),
                                parameter
                                        .whenAbsent()
                                        .map(ReferencePageTest::escape)
                                        .orElse("**required**"),
                                escape(parameter.help())));
            }
        }
        return text.toString();
    }

    private static String escape(String text) {
        return text.replaceAll("[|*_<]", "\\\\$0");
    }
}
