package org.headroom.api.quota;

import org.headroom.api.service.Context;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Reads what an API's response says about its quota. The proxy asks every installed reader, highest
 * rank first, and takes each part of the assessment from the first that gives it.
 */
@ConsumerType
public interface ResponseReader {
  /**
   * Called when a response has ended. For a status below 400 it is also called before that, with an
   * empty body, since a stream may take minutes. It runs on the thread that relays all traffic, so
   * it must not block.
   */
  Assessment read(TargetResponse response);

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    ResponseReader create(Context context);
  }
}
