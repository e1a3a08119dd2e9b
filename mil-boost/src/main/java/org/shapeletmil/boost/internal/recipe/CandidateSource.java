package org.shapeletmil.boost.internal.recipe;

import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.boost.internal.views.ViewPlan;

/**
 * Where a member gets candidates from, and how they respond.
 *
 * @param plan the view and its kernel
 * @param draw how candidates are found
 * @param pooling how their matches become a response
 * @param decay for a kernel with an open width: a mean best match responds with exp(-decay)
 * @param family the responses that get one weight against other families in the final fit
 */
public record CandidateSource(
    ViewPlan plan, Draw draw, Pooling pooling, double decay, String family) {
  /** Returns a source of windows, whose family is that of their view. */
  static CandidateSource ofWindows(ViewPlan plan, Draw draw, Plugins plugins) {
    Spec view = plan.view().spec();
    return new CandidateSource(
        plan,
        draw,
        Pooling.MAX,
        /* decay= */ 0.5,
        (view.name() + " " + plugins.views().create(view).family()).strip());
  }
}
