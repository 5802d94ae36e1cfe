package org.headroom.proxy.internal;

import java.net.InetSocketAddress;
import java.net.URI;
import org.headroom.client.Flow;
import org.jspecify.annotations.Nullable;

/**
 * A flow of the file that has a port.
 *
 * @param download whether the route limits the bytes that come in, and not those that go out
 * @param target where requests go; null for a tunnel
 * @param refusal a status or a text by which the target throttles; empty if none is named
 * @param fallbackRate its rate if the server cannot be reached at the start
 */
record FlowSpec(
    Flow flow,
    InetSocketAddress address,
    @Nullable String password,
    boolean download,
    @Nullable URI target,
    String refusal,
    boolean paused,
    double fallbackRate) {
  FlowSpec in(Flow.@Nullable Group group) {
    return new FlowSpec(
        flow.in(group), address, password, download, target, refusal, paused, fallbackRate);
  }
}
