package org.shapeletmil.api.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.model.Pooler.Pass;

/** Shares out the shapelets of one view and one distance among as few passes as serve them. */
final class ScanPlan {
  private ScanPlan() {}

  /** A best match rides along in any pass that measures its pattern anyway. */
  static List<ShapeletScan> of(List<ShapeletScan.Entry> entries, ComputeBackend compute) {
    Map<List<Instance>, List<ShapeletScan.Entry>> contests = new LinkedHashMap<>();
    List<ShapeletScan.Entry> blocks = new ArrayList<>();
    List<ShapeletScan.Entry> bestMatches = new ArrayList<>();
    Map<Instance, List<ShapeletScan.Entry>> hosts = new HashMap<>();
    for (ShapeletScan.Entry entry : entries) {
      Shapelet shapelet = entry.shapelet();
      Pass needed = shapelet.pooling().pooler().pass(shapelet);
      if (needed == Pass.NEAREST) {
        bestMatches.add(entry);
      } else {
        List<ShapeletScan.Entry> pass =
            needed == Pass.CONTEST
                ? contests.computeIfAbsent(shapelet.patterns(), rivals -> new ArrayList<>())
                : blocks;
        pass.add(entry);
        hosts.putIfAbsent(shapelet.leadingPattern(), pass);
      }
    }
    List<ShapeletScan.Entry> alone = new ArrayList<>();
    bestMatches.forEach(
        entry -> hosts.getOrDefault(entry.shapelet().patterns().get(0), alone).add(entry));

    List<ShapeletScan> scans = new ArrayList<>();
    contests.values().forEach(rivals -> scans.add(new ShapeletScan(Pass.CONTEST, rivals, compute)));
    if (!blocks.isEmpty()) {
      scans.add(new ShapeletScan(Pass.BLOCKS, blocks, compute));
    }
    if (!alone.isEmpty()) {
      scans.add(new ShapeletScan(Pass.NEAREST, alone, compute));
    }
    return scans;
  }
}
