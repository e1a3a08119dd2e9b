package org.shapeletmil.api.plugin;

/**
 * An option that a plug-in declares.
 *
 * @param key its name in the text form
 * @param defaultValue its value when not set
 * @param description what it means, in a few words
 */
public record Option(String key, String defaultValue, String description) {}
