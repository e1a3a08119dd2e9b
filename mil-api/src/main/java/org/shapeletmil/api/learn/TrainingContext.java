package org.shapeletmil.api.learn;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;

/** What one training run has to work with. */
public interface TrainingContext {
  /** Returns the user's choices. */
  TrainingOptions options();

  /** Returns the installed plug-ins. */
  Plugins plugins();

  /** Returns the chosen compute back end. */
  ComputeBackend compute();

  /** Returns the chosen LP solver. Its answers are verified and have duals. */
  LpSolver lpSolver();

  /** Returns the chosen SOCP solver. Its answers are verified. */
  SocpSolver socpSolver();

  /** Returns the reducer that the user chose, if any. */
  default Optional<Reducer> reducer() {
    return options().reducer().map(plugins().reducers()::create);
  }

  /** Returns the weak learner that the user chose, if any. */
  default Optional<WeakLearner> weakLearner() {
    return options().weakLearner().map(plugins().weakLearners()::create);
  }

  /** Returns the run's threads. */
  Workers workers();

  /** Returns why the run must finish now, once the time limit has passed or it was cancelled. */
  Optional<StopReason> interruption();

  /** Reports that {@code done} of at most {@code total} steps of a stage are finished. */
  void progress(String stage, int done, int total);

  /** Tells the user something, once however often it is said. */
  void warn(String message);

  /** Returns what {@link #warn} was told, sorted. */
  List<String> warnings();

  /**
   * Returns what decides this run's model, for its provenance: the options and, where they are
   * known, the components bound in their place and a fingerprint of the data. The caller may add to
   * the map.
   */
  default Map<String, String> settings() {
    return Provenance.settingsOf(options());
  }

  /** Assembles a model on this run's plug-ins and compute back end. */
  default Model assemble(
      Schema schema,
      Classes classes,
      List<Shapelet> shapelets,
      Combiner combiner,
      Calibration calibration,
      Provenance provenance) {
    return new Model(
        schema,
        classes,
        new ShapeletBank(shapelets, plugins(), compute()),
        combiner,
        calibration,
        provenance);
  }
}
