package org.shapeletmil.api.read;

/**
 * One thing that a reader settled about a file, as {@code mil inspect} prints it.
 *
 * @param what the matter, such as "labels" or "separator"
 * @param value how it was settled, such as "column 'diagnosis'"
 * @param reason the rule that settled it
 * @param flags what settles it in this way by hand; empty if nothing does
 */
public record LayoutChoice(String what, String value, String reason, String flags) {}
