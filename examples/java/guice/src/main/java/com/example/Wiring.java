package com.example;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.util.Modules;
import io.dualflow.app.DualFlow;
import io.dualflow.app.DualFlowModule;
import io.dualflow.core.Decision;
import io.dualflow.core.Snapshot;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.Formats;
import java.util.Set;

/** DualFlow's command line with one more rule, that reads no format but NPY. */
public final class Wiring extends AbstractModule {
    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), Provider.class).addBinding().toInstance(new Halfway());
    }

    @Provides
    Formats onlyNpy(Set<ArrayReader> readers) {
        return Formats.of(readers.stream().filter(reader -> reader.name().equals("npy")).toList());
    }

    public static void main(String[] arguments) {
        System.exit(DualFlow.run(Modules.override(new DualFlowModule()).with(new Wiring()), arguments));
    }

    private record Halfway() implements StoppingRuleProvider {
        @Override
        public String name() {
            return "halfway";
        }

        @Override
        public String description() {
            return "Stops when the residual has halved.";
        }

        @Override
        public StoppingRule create(Arguments arguments, double lipschitz) {
            return (trajectory, state) -> {
                Snapshot now = trajectory.now();
                state.set("first", state.get("first", now.residual()));
                return now.residual() <= state.get("first", 0) / 2
                        ? Decision.stop(now, "The residual has halved.")
                        : Decision.proceed();
            };
        }
    }
}
