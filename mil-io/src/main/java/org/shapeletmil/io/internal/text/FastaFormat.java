package org.shapeletmil.io.internal.text;

import java.util.List;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.io.internal.LetterCase;

/** Registers the reader of FASTA. */
public final class FastaFormat implements DataReaderProvider {
  @Override
  public String name() {
    return "fasta";
  }

  @Override
  public String description() {
    return "strings in FASTA or FASTQ, with any labels in the header lines";
  }

  @Override
  public List<Option> options() {
    return List.of(LetterCase.KEEP);
  }

  @Override
  public DataReader create(Options options) {
    return new FastaReader(options.flag(LetterCase.KEEP.key()));
  }
}
