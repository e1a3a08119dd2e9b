package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/** Registers the view {@code spectrum}. */
public final class SpectrumProvider implements ViewProvider {
  /** The highest frequency that a series can hold, in cycles a step. */
  private static final double NYQUIST = 0.5;

  private static final int MOST_LENGTH = 1 << 16;

  /** Each view is proposed so often, which gives these about a tenth of the candidates. */
  private static final int TURNS = 4;

  private static final int BANDS = 3;

  /**
   * A band is also proposed without its lowest quarter if it holds so many of a typical series'
   * frequencies.
   */
  private static final int FEWEST_FREQUENCIES = 8;

  @Override
  public String name() {
    return "spectrum";
  }

  @Override
  public String description() {
    return "a series as one instance: its strength along a band of frequencies";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("from", "0", "the band's lowest frequency, in cycles a step"),
        new Option("to", "0.5", "its highest"),
        new Option("length", "16", "the band is averaged down to so many values"),
        ChannelScale.OPTION);
  }

  @Override
  public ViewFactory create(Options options) {
    double from = options.number("from");
    double to = options.number("to");
    int length = options.integer("length");
    int channel = ChannelScale.channel(options);
    checkArgument(
        0 <= from && from < to && to <= NYQUIST, "from and to must satisfy 0 <= from < to <= 0.5");
    checkArgument(length > 0 && length <= MOST_LENGTH, "length must be from 1 to %s", MOST_LENGTH);
    return new ViewFactory() {
      @Override
      public DataKind kind() {
        return DataKind.SERIES;
      }

      @Override
      public ImmutableDoubleArray fit(Dataset training) {
        ChannelScale.require(channel, training);
        return ImmutableDoubleArray.of();
      }

      @Override
      public View open(ImmutableDoubleArray statistics) {
        return new SpectrumView(from, to, length, channel);
      }
    };
  }

  /** Proposes all frequencies, their lowest quarter and so on, and each without that quarter. */
  @Override
  public List<Spec> propose(Dataset training, Request request) {
    List<Spec> views = new ArrayList<>();
    if (WindowProposals.wantsSummaries(training, request)) {
      int steps = Lengths.typical(training);
      for (int band = 0; band < BANDS; band++) {
        double to = Math.scalb(NYQUIST, -2 * band);
        views.add(Spec.of(name()).with("to", to));
        if (to * steps >= FEWEST_FREQUENCIES) {
          views.add(Spec.of(name()).with("from", to / 4).with("to", to));
        }
      }
    }
    return new ChannelDeck(training, request).deal(views, TURNS);
  }
}
