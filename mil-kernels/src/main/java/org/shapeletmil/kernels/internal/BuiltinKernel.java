package org.shapeletmil.kernels.internal;

import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.WidthOption;
import org.shapeletmil.api.plugin.Option;

/** A kernel provider with a fixed name, description and options. */
public abstract class BuiltinKernel implements KernelProvider {
  private final String name;
  private final String description;
  private final List<Option> options;

  /** Keeps what {@code mil plugins} shows. */
  protected BuiltinKernel(String name, String description, List<Option> options) {
    this.name = name;
    this.description = description;
    this.options = options;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final List<Option> options() {
    return options;
  }

  /** Only {@code gamma} is a width. Saying so keeps warnings from asking users for an override. */
  @Override
  public final Optional<WidthOption> widthOption() {
    return KernelProvider.super.widthOption();
  }
}
