/** Excel workbooks, through the optional library fastexcel. */
@NullMarked
package org.shapeletmil.io.internal.xlsx;

import org.jspecify.annotations.NullMarked;
