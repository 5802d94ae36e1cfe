package org.headroom.plugins.internal;

/** Says which jar kept a change from being made, and why. */
final class PluginRefusedException extends Exception {
  private static final long serialVersionUID = 1;
  private static final int MAX_LENGTH = 600;

  final transient BundleArchive archive;
  final String reason;

  /** Whether the jar was given up on for taking too long. */
  final boolean hung;

  /** It keeps no cause, whose stack trace would hold on to the refused jar's classes. */
  PluginRefusedException(BundleArchive archive, String reason) {
    this(archive, reason, false);
  }

  PluginRefusedException(BundleArchive archive, String reason, boolean hung) {
    String line = reason.replaceAll("[\\s\\p{Cntrl}]+", " ");
    this.reason = line.length() > MAX_LENGTH ? line.substring(0, MAX_LENGTH) + "..." : line;
    this.archive = archive;
    this.hung = hung;
  }
}
