/** The view of a bag as itself, which every model of bags needs. Not part of the API. */
@NullMarked
package org.shapeletmil.api.internal;

import org.jspecify.annotations.NullMarked;
