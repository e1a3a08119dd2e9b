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

/** Registers the view {@code intervals}. */
public final class IntervalsProvider implements ViewProvider {
  private static final int MOST_PARTS = 1 << 12;

  /** Each view is proposed so often, which gives these about a tenth of the candidates. */
  private static final int TURNS = 2;

  private static final int MOST_PROPOSED_PARTS = 8;

  @Override
  public String name() {
    return "intervals";
  }

  @Override
  public String description() {
    return "a series as the bag of its intervals, each by statistics of its values";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("parts", "4", "so many intervals cover the series; they overlap by half"),
        new Option("differences", "0", "take differences so many times: 0, 1 or 2"),
        ChannelScale.OPTION);
  }

  @Override
  public ViewFactory create(Options options) {
    int parts = options.integer("parts");
    int differences = options.integer("differences");
    int channel = ChannelScale.channel(options);
    checkArgument(parts > 0 && parts <= MOST_PARTS, "parts must be from 1 to %s", MOST_PARTS);
    checkArgument(differences >= 0 && differences <= 2, "differences must be 0, 1 or 2");
    return new ViewFactory() {
      @Override
      public DataKind kind() {
        return DataKind.SERIES;
      }

      /** Returns the channel's centre. */
      @Override
      public ImmutableDoubleArray fit(Dataset training) {
        ChannelScale.require(channel, training);
        return ImmutableDoubleArray.of(ChannelScale.centre(training, channel));
      }

      @Override
      public View open(ImmutableDoubleArray statistics) {
        checkArgument(statistics.length() == 1, "the statistics of intervals are one mean");
        return new IntervalsView(parts, differences, channel, statistics.get(0));
      }
    };
  }

  @Override
  public List<Spec> propose(Dataset training, Request request) {
    List<Spec> views = new ArrayList<>();
    if (WindowProposals.wantsSummaries(training, request)) {
      for (int parts = 1; parts <= MOST_PROPOSED_PARTS; parts *= 2) {
        for (int differences = 0; differences <= 2; differences++) {
          views.add(Spec.of(name()).with("parts", parts).with("differences", differences));
        }
      }
    }
    return new ChannelDeck(training, request).deal(views, TURNS);
  }
}
