package org.shapeletmil.io.internal.table;

import java.util.regex.Pattern;
import org.shapeletmil.io.internal.Columns;

/**
 * What a column's name hints at. Unlike a {@link Columns.Role}, a clue never decides alone: it only
 * adds to what the column holds.
 */
public enum Clue {
  TIME(
      "t|ts|ds|dt|time\\w*|\\w*time|\\w*stamp|date|sec|secs|seconds?|ms|millis\\w*|ns|minutes?|hours?|days?|weeks?|months?|years?|elapsed|frame|step|ticks?|epoch"),
  CHANNEL(
      "ch|chan|channels?|dim|dimensions?|var|variables?|features?|sensors?|axis|leads?|signals?|metrics?|measure|electrodes?|bands?|kind|parameter"),
  SUBJECT(
      "subj|subjects?|patients?|participants?|users?|persons?|donors?|speakers?|animals?|mouse|case|pid"),
  KEY(
      "id|uid|key|trial|run|session|recording|record|rep|repetition|segment|slide|sample|series|file|filename|bag"),
  INDEX("unnamed|index|idx|row|rownum|rowid|rownames");

  /** An identifier's name ends in one of these, or in what it identifies. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?i)mrn|ssn|nhs|accession|barcode|zip|zipcode|postcode|serial|uuid|(subj|pat|sample|case|record)[a-z]*(id|no|nr|num)");

  private static final Pattern SUFFIX =
      Pattern.compile("(?i)no|nr|num|number|code|name|idx|index|");

  private final Pattern words;

  Clue(String words) {
    this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
  }

  /** Returns whether any word of a name gives this clue. */
  boolean isIn(String name) {
    return Columns.words(name).anyMatch(words.asMatchPredicate());
  }

  /** Returns whether a name is like those of columns that tell samples or subjects apart. */
  public static boolean identifies(String name) {
    return KEY.isIn(name) || SUBJECT.isIn(name);
  }

  /**
   * Returns whether a name is that of an identifier itself: patient_no is, and patient_age is not.
   */
  static boolean isIdentifier(String name) {
    return Columns.words(name)
        .filter(SUFFIX.asMatchPredicate().negate())
        .reduce((first, last) -> last)
        .filter(word -> identifies(word) || CODE.matcher(word).matches())
        .isPresent();
  }
}
