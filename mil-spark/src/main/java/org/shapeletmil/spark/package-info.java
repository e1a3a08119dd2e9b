/** Training and scoring on Apache Spark, as stages of a Spark ML pipeline. */
@NullMarked
package org.shapeletmil.spark;

import org.jspecify.annotations.NullMarked;
