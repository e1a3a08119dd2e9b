package org.shapeletmil.api.view;

import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;

/** One way of seeing a sample as a bag, with any scaling already fitted. It is thread-safe. */
public interface View {
  /** Returns the sample's instances; at least one, however short the sample is. */
  Instances instances(Sample sample);

  /** Returns where an instance lies in its sample, with the sample's own values there. */
  Match locate(Sample sample, int instance);

  /**
   * Returns the place of an instance in each channel that it covers; the first is {@link
   * #locate}'s.
   */
  default List<Match> locateAll(Sample sample, int instance) {
    return List.of(locate(sample, instance));
  }

  /**
   * Hands each instance's part in a score on to the positions that it covers, keeping the sum. By
   * default it lies evenly over the spans that {@link #locateAll} gives.
   *
   * @param bag the sample's {@link #instances}
   * @param credit a number for each of them
   * @param importance what to add to, by channel and then by position
   */
  default void spread(Sample sample, Instances bag, double[] credit, double[][] importance) {
    for (int instance = 0; instance < credit.length; instance++) {
      List<Match> places = credit[instance] == 0 ? List.of() : locateAll(sample, instance);
      for (Match place : places) {
        for (int t = place.offset(); t < place.offset() + place.span(); t++) {
          importance[place.channel()][t] += credit[instance] / (places.size() * place.span());
        }
      }
    }
  }

  /** Returns {@link #overlay} for each channel that an instance covers. */
  default List<Match> overlayAll(Sample sample, int instance, Instance pattern) {
    return overlay(sample, instance, pattern).stream().toList();
  }

  /**
   * Returns a pattern laid over an instance: the same place, with the pattern's values in the
   * sample's units. It is empty if the pattern has no such form.
   */
  default Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    return Optional.empty();
  }
}
