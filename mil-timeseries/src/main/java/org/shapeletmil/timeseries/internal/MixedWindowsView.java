package org.shapeletmil.timeseries.internal;

import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.ListedInstances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/**
 * Windows of several lengths in one bag (Suehiro et al. 2020, section 6.3), length after length.
 */
final class MixedWindowsView implements View {
  private final List<WindowsView> parts;

  MixedWindowsView(List<WindowsView> parts) {
    this.parts = parts;
  }

  @Override
  public Instances instances(Sample sample) {
    List<DenseInstances> bags = parts.stream().map(part -> part.instances(sample)).toList();
    return new ListedInstances(
        bags.stream().mapToInt(DenseInstances::size).sum(),
        index -> {
          Place place = place(sample, index);
          return bags.get(place.part()).get(place.instance());
        });
  }

  @Override
  public Match locate(Sample sample, int instance) {
    Place place = place(sample, instance);
    return parts.get(place.part()).locate(sample, place.instance());
  }

  @Override
  public Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    int start = place(sample, instance).instance();
    return parts.stream()
        .filter(part -> part.length() == pattern.dimension())
        .findFirst()
        .flatMap(part -> part.overlay(sample, Math.min(start, part.count(sample) - 1), pattern));
  }

  private Place place(Sample sample, int index) {
    int part = 0;
    int rest = index;
    while (rest >= parts.get(part).count(sample)) {
      rest -= parts.get(part++).count(sample);
    }
    return new Place(part, rest);
  }

  private record Place(int part, int instance) {}
}
