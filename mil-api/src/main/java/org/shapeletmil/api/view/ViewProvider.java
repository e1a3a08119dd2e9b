package org.shapeletmil.api.view;

import java.util.List;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Spec;

/** The service that registers a view. */
public interface ViewProvider extends Provider<ViewFactory> {
  /**
   * Returns the views of this provider that a preset should use on the data, if any. A view that
   * proposes nothing is used only when asked for by name, and one that is listed twice gives twice
   * the candidates.
   */
  default List<Spec> propose(Dataset training, Request request) {
    return List.of();
  }

  /**
   * What a preset asks for.
   *
   * @param varied true for many different views; false for the plain ones of the paper
   * @param lengths the window lengths that the user chose, or empty
   * @param text whether the kernel reads text, not vectors
   * @param channelShares for series, the share of the views that each channel deserves by how well
   *     it tells the classes apart; empty if all are alike
   */
  record Request(boolean varied, List<Integer> lengths, boolean text, List<Double> channelShares) {
    /** Creates a request that favours no channel. */
    public Request(boolean varied, List<Integer> lengths, boolean text) {
      this(varied, lengths, text, List.of());
    }
  }
}
