package org.headroom.controller;

import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * Which service of a kind is running.
 *
 * @param wanted what was asked for
 * @param running what runs, with its settings; null if nothing of this kind can
 * @param bundle the running service's bundle and version; empty if none runs
 * @param problem why the wanted service does not run; null if it does
 */
public record SlotStatus(
    ServiceKind kind,
    ServiceChoice wanted,
    @Nullable ServiceChoice running,
    String bundle,
    @Nullable String problem) {}
