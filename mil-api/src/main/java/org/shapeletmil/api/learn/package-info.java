/** The SPIs of training: trainers, instance reducers and weak learners. */
@NullMarked
package org.shapeletmil.api.learn;

import org.jspecify.annotations.NullMarked;
