/**
 * Training and scoring on Apache Spark, as stages of a Spark ML pipeline.
 *
 * <p>The first pass over a DataFrame checks each row and brings the driver a few numbers for it.
 * The second samples rows to fit the views. Then each job, such as a member of the committee, is
 * one task that holds the rows it asked for. Above 2,000 rows, a last pass leaves all responses on
 * the executors, which send the driver one gradient for each step of the final fit. A retried task
 * changes nothing. Scoring is one pass with a broadcast model.
 *
 * <p>With an id column, the model has the bytes of local training up to 2,000 rows. Beyond that the
 * scores agree within 1e-9, unless the order of a sum tips a rounding to single precision. The
 * value ranges behind its warnings may differ, because they come from a sample. A time limit keeps
 * no time back for the final fit, as it does locally.
 *
 * <p>Both of Spark's serializers work. Kryo needs no classes registered, and neither its buffer nor
 * {@code spark.driver.maxResultSize} needs raising. The vectors of scores and probabilities carry
 * the classes' names as attributes. {@code BinaryClassificationEvaluator} needs the labels 0 and 1,
 * and {@code indexByLabel} needs whole numbers from 0 to 9999.
 *
 * <p>The {@code all} jar has renamed copies of Guava, Jackson and protobuf, and no OR-Tools or
 * ND4J. Guice and Guava's {@code ImmutableDoubleArray}, which the API uses, keep their names. Any
 * other Guava class that a program or plug-in uses is Spark's, which on Spark 3.5 means Guava 14.
 */
@NullMarked
package org.shapeletmil.spark;

import org.jspecify.annotations.NullMarked;
