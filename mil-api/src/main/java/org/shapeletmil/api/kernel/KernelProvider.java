package org.shapeletmil.api.kernel;

import java.util.Optional;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Provider;

/**
 * The service that registers a kernel. Presets set its {@linkplain #widthOption width} from the
 * data. They also turn on an option named {@code mean} for windows, so that the distance is divided
 * by the length.
 */
public interface KernelProvider extends Provider<Kernel<?>> {
  /** Returns the option that holds the width: {@code gamma}, if there is one, unless overridden. */
  default Optional<WidthOption> widthOption() {
    return options().stream()
        .map(Option::key)
        .filter("gamma"::equals)
        .findFirst()
        .map(WidthOption::gamma);
  }
}
