/** JSON output, shared by the commands and the report. It is not a Java API. */
@NullMarked
package org.shapeletmil.cli.json;

import org.jspecify.annotations.NullMarked;
