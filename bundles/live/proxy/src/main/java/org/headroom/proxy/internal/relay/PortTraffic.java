package org.headroom.proxy.internal.relay;

/** What has passed a port, as its programs see it. It belongs to the event loop. */
public final class PortTraffic {
  public long bytesSent;
  public long bytesReceived;

  /** Those that a target has answered. */
  public long requests;
}
