package org.shapeletmil.api.view;

import java.util.function.Function;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instances;

/**
 * A view whose first step other views can share, as all bands of a spectrum share one Fourier
 * transform. A model takes equal steps once for each sample.
 *
 * @param <T> what the first step gives
 * @since 1.2.0
 */
public interface StagedView<T> extends View {

  /** Returns the first step. Steps that are {@code equal}, such as records, give equal results. */
  Function<Sample, T> stage();

  /** Returns a sample's instances from the result of the first step, which it must not change. */
  Instances finish(T staged);

  @Override
  default Instances instances(Sample sample) {
    return finish(stage().apply(sample));
  }
}
