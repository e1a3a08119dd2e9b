package org.shapeletmil.api.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.StagedView;
import org.shapeletmil.api.view.View;

/**
 * Views with an equal {@linkplain StagedView#stage first step}, or one view alone.
 *
 * @param scans by view
 */
record ViewGroup(List<View> views, List<List<ShapeletScan>> scans) {

  /** Hears of each view's bag in turn. */
  interface Visitor {
    void visit(View view, Instances bag, List<ShapeletScan> scans);
  }

  static List<ViewGroup> of(Map<View, List<ShapeletScan>> scans) {
    Map<Object, ViewGroup> groups = new LinkedHashMap<>();
    scans.forEach(
        (view, ofView) -> {
          ViewGroup group =
              groups.computeIfAbsent(
                  view instanceof StagedView<?> staged ? staged.stage() : view,
                  stage -> new ViewGroup(new ArrayList<>(), new ArrayList<>()));
          group.views.add(view);
          group.scans.add(ofView);
        });
    return List.copyOf(groups.values());
  }

  @SuppressWarnings("unchecked") // Equal stages give results of one type.
  void visit(Sample sample, Visitor visitor) {
    if (views.size() == 1) {
      visitor.visit(views.get(0), views.get(0).instances(sample), scans.get(0));
      return;
    }
    Object staged = ((StagedView<?>) views.get(0)).stage().apply(sample);
    for (int v = 0; v < views.size(); v++) {
      visitor.visit(views.get(v), ((StagedView<Object>) views.get(v)).finish(staged), scans.get(v));
    }
  }
}
