package org.shapeletmil.api.model;

import org.jspecify.annotations.Nullable;

/** {@link Pooling#MEAN}. Each instance is owed its own term of the mean. */
final class MeanPooler implements Pooler {
  @Override
  public Tally tally(ScanTerm term, int instances, @Nullable InstanceCredit credit) {
    return new Tally(term) {
      private double mean;

      @Override
      void add(Block block) {
        double sum = 0;
        for (int j = 0; j < term.columns().length; j++) {
          float[] values = term.kernelValues(j, block);
          double part = 0;
          for (float value : values) {
            part += value;
          }
          sum += term.coefficients()[j] * part;
          for (int i = 0; credit != null && i < values.length; i++) {
            credit.addTerm(
                term.index(), block.first() + i, term.coefficients()[j] * values[i] / instances);
          }
        }
        mean += sum / instances;
      }

      @Override
      double finish() {
        return mean;
      }
    };
  }
}
