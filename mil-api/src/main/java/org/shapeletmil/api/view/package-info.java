/** Views: ways of seeing a sample as a bag of instances. */
@NullMarked
package org.shapeletmil.api.view;

import org.jspecify.annotations.NullMarked;
