package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/** Registers the view {@code windows}. */
public final class WindowsProvider implements ViewProvider {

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
        new Option("channel", "0", "the channel, counted from 0; 0+3 spans several at once"),
        new Option(
            "stride", "1", "time steps from one window to the next; it divides the dilation"),
        new Option(
            "flat",
            "local",
            "what a constant window is judged against: local variation, or the whole series"),
        new Option("from", "0", "share of the series at which windows start"),
        new Option("to", "1", "share of the series at which they end"));
  }

  @Override
  public ViewFactory create(Options options) {
    List<WindowShape> shapes =
        Lengths.parse(options, "length", 1).stream().map(length -> shape(length, options)).toList();
    List<Integer> channels = Lengths.parse(options, "channel", 0);
    checkArgument(
        shapes.size() == 1 || channels.size() == 1,
        "give several lengths or several channels, not both");
    checkArgument(
        Set.of("local", "series").contains(options.text("flat")), "flat must be local or series");
    return new Factory(shapes, channels, options.text("flat").equals("local"));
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
        options.integer("stride"),
        options.number("from"),
        options.number("to"));
  }

  private record Factory(List<WindowShape> shapes, List<Integer> channels, boolean local)
      implements ViewFactory {
    @Override
    public DataKind kind() {
      return DataKind.SERIES;
    }

    @Override
    public boolean mixesLengths() {
      return shapes.size() > 1;
    }

    @Override
    public String family() {
      WindowShape shape = shapes.get(0);
      return (channels.size() > 1 ? "joint " : "")
          + (shape.normalize() ? "normalised" : "raw")
          + (shape.difference() ? " differences" : "");
    }

    /** Returns each channel's centre and, if there are several, then each one's spread. */
    @Override
    public ImmutableDoubleArray fit(Dataset training) {
      ChannelScale.require(Collections.max(channels), training);
      shapes.forEach(shape -> Lengths.requireFit(shape.span(), training));
      ImmutableDoubleArray.Builder statistics = ImmutableDoubleArray.builder();
      channels.forEach(channel -> statistics.add(ChannelScale.centre(training, channel)));
      if (channels.size() > 1) {
        channels.forEach(channel -> statistics.add(ChannelScale.spread(training, channel)));
      }
      return statistics.build();
    }

    @Override
    public View open(ImmutableDoubleArray statistics) {
      int count = channels.size();
      if (count > 1) {
        checkArgument(
            statistics.length() == 2 * count,
            "the statistics of windows are a centre and a spread for each channel");
        return new JointWindowsView(
            IntStream.range(0, count)
                .mapToObj(
                    c -> new WindowedChannel(shapes.get(0), channels.get(c), statistics.get(c)))
                .toList(),
            statistics.subArray(count, 2 * count).toArray());
      }
      checkArgument(statistics.length() == 1, "the statistics of windows are one mean");
      List<WindowsView> views =
          shapes.stream()
              .map(
                  shape ->
                      new WindowsView(
                          new WindowedChannel(shape, channels.get(0), statistics.get(0)), local))
              .toList();
      return mixesLengths() ? new MixedWindowsView(views) : views.get(0);
    }
  }
}
