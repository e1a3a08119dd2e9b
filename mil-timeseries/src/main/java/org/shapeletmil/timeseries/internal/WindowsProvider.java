package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/** Registers the view {@code windows}. */
public final class WindowsProvider implements ViewProvider {
  /** The centre only guards precision, so the mean of this many series is close enough. */
  private static final int SERIES_FOR_CENTRE = 16;

  @Override
  public String name() {
    return "windows";
  }

  @Override
  public String description() {
    return "a series as the bag of its windows";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("length", "11", "values in a window; 8+12 mixes lengths in one bag"),
        new Option("dilation", "1", "time steps from one value to the next"),
        new Option("smooth", "1", "each value is the mean of this many steps"),
        new Option("difference", "false", "take first differences of the series"),
        new Option("normalize", "false", "bring each window to mean 0 and variance 1"),
        new Option("channel", "0", "the channel, counted from 0"),
        new Option("from", "0", "share of the series at which windows start"),
        new Option("to", "1", "share of the series at which they end"));
  }

  @Override
  public ViewFactory create(Options options) {
    return new Factory(
        Lengths.parse(options).stream().map(length -> shape(length, options)).toList());
  }

  @Override
  public List<Spec> propose(Dataset training, Request request) {
    return training.kind() != DataKind.SERIES || request.text()
        ? List.of()
        : WindowProposals.of(Spec.of(name()), training, request);
  }

  private static WindowShape shape(int length, Options options) {
    return new WindowShape(
        length,
        options.integer("dilation"),
        options.integer("smooth"),
        options.flag("difference"),
        options.flag("normalize"),
        options.integer("channel"),
        options.number("from"),
        options.number("to"));
  }

  private record Factory(List<WindowShape> shapes) implements ViewFactory {
    @Override
    public DataKind kind() {
      return DataKind.SERIES;
    }

    @Override
    public boolean mixesLengths() {
      return shapes.size() > 1;
    }

    /** Returns the channel's mean. */
    @Override
    public ImmutableDoubleArray fit(Dataset training) {
      int channel = shapes.get(0).channel();
      if (channel >= training.schema().dimension()) {
        throw new InputException(
            "there is no channel "
                + channel
                + ": the series have "
                + training.schema().dimension()
                + ", counted from 0");
      }
      shapes.forEach(shape -> Lengths.requireFit(shape.span(), training));
      StatsAccumulator values = new StatsAccumulator();
      for (int row = 0; row < training.size(); row += 1 + training.size() / SERIES_FOR_CENTRE) {
        double[] steps = ((Series) training.sample(row)).channel(channel);
        Gaps.fill(steps, Double.NaN);
        double mean = Arrays.stream(steps).sum() / steps.length;
        if (Double.isFinite(mean)) {
          values.add(mean);
        }
      }
      return ImmutableDoubleArray.of(values.count() == 0 ? 0 : values.mean());
    }

    @Override
    public View open(ImmutableDoubleArray statistics) {
      checkArgument(statistics.length() == 1, "the statistics of windows are one mean");
      List<WindowsView> views =
          shapes.stream().map(shape -> new WindowsView(shape, statistics.get(0))).toList();
      return mixesLengths() ? new MixedWindowsView(views) : views.get(0);
    }
  }
}
