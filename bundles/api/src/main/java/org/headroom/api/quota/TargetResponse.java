package org.headroom.api.quota;

import java.net.URI;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;

/**
 * A response of a flow's target.
 *
 * @param headers by names in lower case; the values of a repeated header are joined with commas
 * @param body decompressed; of a long body, only the first and the last 4 kB
 * @param time when the head came, by this machine's clock
 */
public record TargetResponse(
    URI target, int status, Map<String, String> headers, String body, Instant time) {
  public TargetResponse {
    headers = Map.copyOf(headers);
  }

  /** Empty if there is none. The name may be in any case. */
  public String header(String name) {
    return headers.getOrDefault(name.toLowerCase(Locale.ROOT), "");
  }
}
