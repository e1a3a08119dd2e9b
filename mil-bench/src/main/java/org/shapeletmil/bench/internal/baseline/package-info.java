/** The classifiers that Suehiro et al. (2020, section 7) compare with, as trainer plug-ins. */
@NullMarked
package org.shapeletmil.bench.internal.baseline;

import org.jspecify.annotations.NullMarked;
