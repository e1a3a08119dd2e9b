package org.shapeletmil.api.kernel;

import org.shapeletmil.api.plugin.Provider;

/**
 * The service that registers a kernel. Presets recognise two options: {@code gamma}, an inverse
 * width, which they tune or estimate unless it is set; and {@code mean}, which they turn on for
 * windows so that the distance is divided by the length.
 */
public interface KernelProvider extends Provider<Kernel<?>> {}
