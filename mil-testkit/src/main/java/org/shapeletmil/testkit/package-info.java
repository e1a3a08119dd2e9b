/** Contract tests for plug-in authors: extend the base class of your plug-in's family. */
@NullMarked
package org.shapeletmil.testkit;

import org.jspecify.annotations.NullMarked;
